// Pay must not depend on who somebody is. These are the attributes that equal-pay and anti-discrimination law protects.

const WORDS = new Set(
  `gender genders sex sexual sexuality male female man woman men women transgender nonbinary pronoun pronouns
  age aged ages dob birth birthdate birthday birthyear birthplace dateofbirth born
  race races racial ethnic ethnicity ethnicities hispanic latino latina latinx caste minority urm bipoc indigenous ancestry
  religion religious faith creed disability disabilities disabled handicap handicapped genetic
  nationality citizenship citizen marital married marriage pregnancy pregnant maternity
  orientation lgbt lgbtq lgbtqia veteran veterans eeo eeoc yob queer gay lesbian
  alter geschlecht herkunft sexe genre naissance sexo edad genero leeftijd geslacht`.split(/\s+/),
);

/** These mark an attribute even where a name runs its words together, as genderidentity does. */
const STEMS =
  /(?<!en)gender|ethnic|disabilit|religio|pregnan|nationalit|citizenship|marital|^geburts.|ofbirth|birth(date|day|year)/;

const PHRASES = [
  'national origin',
  'country of origin',
  'skin color',
  'skin colour',
  'family status',
  'military status',
];

/** These orientations are competencies. */
const COMPETENCY = /(customer|client|results?|team|service|detail|goal|action|quality)[ _-]?orientation/gi;

/** The whole word or phrase by which a name refers to a protected attribute, if it does. */
export function protectedAttributeIn(name: string): string | undefined {
  const spaced = name
    .replace(COMPETENCY, ' ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  const words = spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
  const text = ` ${words.join(' ')} `;
  return (
    words.find((word) => WORDS.has(word) || STEMS.test(word)) ?? PHRASES.find((phrase) => text.includes(` ${phrase} `))
  );
}
