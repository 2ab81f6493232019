// Pay must not depend on who somebody is. These are the attributes that equal-pay and anti-discrimination law protects.

const WORDS = new Set(
  `gender genders sex sexual sexuality male female man woman men women transgender nonbinary pronoun pronouns
  age ages dob birth birthdate birthday birthyear birthplace dateofbirth born
  race races racial ethnic ethnicity ethnicities hispanic latino latina latinx caste minority urm bipoc indigenous ancestry
  religion religious faith creed disability disabilities disabled handicap handicapped genetic
  nationality citizenship citizen marital married marriage pregnancy pregnant maternity
  lgbt lgbtq lgbtqia veteran veterans eeo eeoc yob queer gay lesbian
  alter altersgruppe herkunft konfession familienstand migrationshintergrund anrede
  sexe genre naissance ethnie grossesse matrimonial matrimoniale civilite
  sexo edad genero nacimiento raza etnia embarazo
  ras afkomst godsdienst geloof`.split(/\s+/),
);

/** These mark an attribute even where a name runs its words together, as genderidentity does. */
const STEMS =
  /(?<!en)gender|ethnic|ethnis|etnic|disabilit|religi[oe]|pregnan|nationalit|citizenship|marital|ofbirth|birth(date|day|year)|^geburts.|geschlecht|behinder|staatsangeh|schwanger|sexuell|nacionalidad|discapacidad|^geboorte|leeftijd|geslacht|seksue|zwanger/;

const PHRASES =
  /\b(national origin|country of origin|skin colou?r|(family|military) status|aged (over|under)|(estado|etat) civil|situation (familiale|de famille)|burgerlijke staat)\b|^(orientation|aged)$/;

/** These are competencies. */
const COMPETENCY = /\b(man management|good faith|(corporate|organi[sz]ational|team) citizen(ship)?)\b/g;

function plainWords(text: string): string {
  const spaced = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return (spaced.toLowerCase().match(/\p{L}+/gu) ?? []).join(' ');
}

/** The whole word or phrase by which a name refers to a protected attribute, if it does. */
export function protectedAttributeIn(name: string): string | undefined {
  const text = plainWords(name).replace(COMPETENCY, '');
  return text.split(' ').find((word) => WORDS.has(word) || STEMS.test(word)) ?? PHRASES.exec(text)?.[0];
}

const PAY =
  /\b(salar(y|ies|io|is)|pay|wages?|base|comp|compensation|ctc|lpa|earnings|income|remunera[ct]ion|bonus|(hourly|day|daily) rate|\w*gehalt|\w*lohn|vergutung|einkommen|salaire|sueldo|loon|inkomen)\b/;
const EARLIER =
  /\b(current|curr|present|previous|prev|prior|past|last|former|existing|old|history|drawn|(aktuell|bisherig|derzeitig|jetzig|letzt|fruher|vorherig)e[mnrs]?|actuel(le)?|precedente?|ancien(ne)?|derniere?|(?<=(salario|sueldo|remuneracion) )actual|anterior|previo|ultimo|historial|huidige?|vorige?|laatst(e|verdiende)?)\b/;
const IN_ONE_WORD =
  /\b(cctc|(current|previous|prior|last)(salary|pay|ctc|comp)|gehalts(historie|verlauf)|salaris(historie|verleden))\b/;
const NOT_A_PERSONS = /\b(offer|offered|market|survey|benchmark|band|range|median|midpoint)\b/;

/** Whether a name refers to what a person earns or earned. Pay that follows it carries old gaps into a new job. */
export function namesPayHistory(name: string): boolean {
  const text = plainWords(name);
  return !NOT_A_PERSONS.test(text) && (IN_ONE_WORD.test(text) || (PAY.test(text) && EARLIER.test(text)));
}

/** The values of sex, ethnicity, religion, marital status and sexual orientation. Letters count only in their pairs. */
const VALUES = [
  /^(males?|females?|m[ae]n|wom[ae]n|non ?binary|mr|mrs|ms|miss|mannlich|weiblich|mann|frau|herr|homme|femme|masculin[eo]?|feminine?|femenino|hombre|mujer|vrouw|mannelijk|vrouwelijk)$/,
  /^[mf]$/,
  /^[mw]$/,
  /^[mv]$/,
  /^[hf]$/,
  /^(white|black|asian|caucasian|african american|hispanic|latin[oax]|native (american|hawaiian)|american indian|two or more races)\b/,
  /^(christian|catholic|protestant|muslim|jewish|hindu|buddhist|sikh|atheist|katholisch|evangelisch|muslimisch|catholique|musulman|catolic[oa]|katholiek|moslim)$/,
  /^(single|married|divorced|widowed|ledig|verheiratet|geschieden|celibataire|mariee?|divorcee?|solter[oa]|casad[oa]|divorciad[oa]|(on)?gehuwd|gescheiden)$/,
  /^(heterosexual|straight|gay|lesbian|bisexual|homosexual)\b/,
];

/** What a form offers beside the values themselves. */
const NO_ANSWER =
  /^(|[dxuo]|n a|none|other|unknown|divers|autre|otro|anders|keine angabe)$|\b(not|decline\w*|undisclosed|unspecified)\b/;

/** No such attribute has more values than this. */
const MOST_VALUES = 30;

/** Whether most of a column's distinct values are those of one protected attribute, whatever its header says. */
export function areProtectedValues(distinct: string[]): boolean {
  if (distinct.length > MOST_VALUES) return false;
  const values = [...new Set(distinct.map(plainWords))];
  return VALUES.some((pattern) => {
    const known = values.filter((value) => pattern.test(value));
    const others = values.filter((value) => !pattern.test(value) && !NO_ANSWER.test(value));
    // A pair of letters beside another letter is part of a scale, as the grades F, G and H are.
    if ([known, others].every((some) => some.some((value) => value.length === 1))) return false;
    return known.length > 1 && known.length > others.length;
  });
}
