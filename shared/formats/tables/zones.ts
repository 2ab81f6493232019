const HOUR_MS = 3_600_000;

/** Hours ahead of UTC, with the abbreviations that mean it. */
const ABBREVIATIONS: [number, string][] = [
  [-10, 'hst'],
  [-9, 'akst'],
  [-8, 'pst akdt'],
  [-7, 'mst pdt'],
  [-6, 'cst mdt'],
  [-5, 'est cdt cot pet'],
  [-4, 'ast edt clt'],
  [-3.5, 'nst'],
  [-3, 'adt brt art clst'],
  [-2.5, 'ndt'],
  [0, 'z ut utc gmt wet'],
  [1, 'cet met mez bst west wat'],
  [2, 'cest mest mesz eet sast cat'],
  [3, 'eest msk eat idt trt'],
  [4, 'gst'],
  [5, 'pkt'],
  [5.5, 'ist'],
  [5.75, 'npt'],
  [7, 'ict wib'],
  [8, 'sgt hkt awst pht myt'],
  [9, 'jst kst'],
  [9.5, 'acst'],
  [10, 'aest'],
  [10.5, 'acdt'],
  [11, 'aedt'],
  [12, 'nzst'],
  [13, 'nzdt'],
];
const HOURS = new Map(
  ABBREVIATIONS.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours] as const)),
);

/** The abbreviations that several zones share, with the one that is taken. */
export const SHARED_ABBREVIATIONS: Record<string, string> = {
  CST: 'US Central time',
  IST: 'India time',
  BST: 'British Summer Time',
  AST: 'Atlantic time',
  GST: 'Gulf time',
};

/** Regions by the names that people and Windows give them, without "standard", "daylight", "summer" and "time". */
const REGIONS = new Map(
  Object.entries({
    'America/Los_Angeles': ['pt', 'pacific'],
    'America/Denver': ['mt', 'mountain'],
    'America/Chicago': ['ct', 'central'],
    'America/New_York': ['et', 'eastern'],
    'Europe/London': ['british', 'gmt'],
    'Europe/Berlin': ['central european', 'central europe', 'w. europe', 'romance'],
    'Europe/Athens': ['eastern european'],
    'Asia/Kolkata': ['india'],
    'Asia/Shanghai': ['china'],
    'Asia/Singapore': ['singapore'],
    'Asia/Tokyo': ['japan', 'tokyo'],
    'Australia/Sydney': ['australian eastern', 'aus eastern'],
    UTC: ['coordinated universal', 'greenwich mean'],
  }).flatMap(([zone, names]) => names.map((name) => [name, zone] as const)),
);

/** There are about 600 zone names, so more than this are not zones. */
const MOST_NAMES = 2000;
const clocks = new Map<string, Intl.DateTimeFormat | undefined>();

function clockOf(timeZone: string): Intl.DateTimeFormat | undefined {
  if (!clocks.has(timeZone)) {
    if (clocks.size >= MOST_NAMES) clocks.clear();
    try {
      clocks.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
    } catch {
      clocks.set(timeZone, undefined);
    }
  }
  return clocks.get(timeZone);
}

/** An offset such as +01, -0500 or GMT+5:30, in milliseconds. A name after it adds nothing. */
function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = '0'] =
    /^\(?(?:utc|gmt|z)? ?([-+−])(\d\d?)(?::?(\d\d)(?::\d\d)?)?\)?(?: ?[[(a-z].*)?$/i.exec(text) ?? [];
  if (!sign) return undefined;
  if (Number(hours) > 14 || Number(minutes) > 59) return Number.NaN;
  return (sign === '+' ? 1 : -1) * (Number(hours) * HOUR_MS + Number(minutes) * 60_000);
}

/** The instant at which the clocks of a zone, named in lower case, show a time. NaN if there is no such zone. */
export function toInstant(shown: number, zone: string): number {
  if (zone === '' || zone === 'z' || Number.isNaN(shown)) return shown;
  const name = zone.replace(/^[[(](.*)[\])]$|^(z)\[.*\]$/, '$1$2');
  const offset = HOURS.has(name) ? Number(HOURS.get(name)) * HOUR_MS : parseOffset(zone);
  if (offset !== undefined) return shown - offset;
  const region = REGIONS.get(name.replace(/( standard| daylight| summer)? time( \(.*\))?$/, ''));
  const clock = region || name.includes('/') ? clockOf(region ?? name) : undefined;
  if (!clock) return Number.NaN;
  const offsetAt = (instant: number): number => parseOffset(clock.format(instant).split(' ').at(-1) ?? '') ?? 0;
  // The offset depends on the instant, so a first estimate is corrected once.
  return shown - offsetAt(shown - offsetAt(shown));
}
