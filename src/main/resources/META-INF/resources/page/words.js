// Times, steps and names in words.

export const MONTHS = ['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October', 'November', 'December'];
const UNITS = { day: 86400, hour: 3600, minute: 60, second: 1 };
const STEPS = { '1 month': 'monthly', '7 days': 'weekly', '1 day': 'daily', '1 hour': 'hourly', '1 minute': 'every minute' };

export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export const figure = (value) => String(Number(value.toPrecision(7)));

export const capital = (text) => text[0].toUpperCase() + text.slice(1);

export const unit = (written) => (written ?? '').replace(/^(m|ft)3(\/s)?$/, '$1³$2');

/** From ISO 8601, without Date, which knows no 30 February and would move the time to the reader's zone. */
export function time(iso) {
  const [, year, month, day, clock] = /^(\d{4})-(\d\d)-(\d\d)(?:T(.+))?$/.exec(iso) ?? [];
  return year ? `${Number(day)} ${MONTHS[month - 1]} ${year}${clock ? `, ${clock}` : ''}` : iso;
}

/** A message with its times in words. */
export const prose = (text) => text.replace(/\b\d{4}-(0[1-9]|1[0-2])-\d\dT[\d:]+\d/g, time);

/** An ISO 8601 span in the largest unit that divides it. Other text is left as it is. */
export function span(iso) {
  if (iso === 'P1M') return '1 month';
  const parts = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/.exec(iso);
  if (!parts) return iso;
  const seconds = Object.values(UNITS).reduce((sum, size, i) => sum + size * (parts[i + 1] ?? 0), 0);
  const [name, size] = Object.entries(UNITS).find(([, each]) => seconds % each === 0);
  return count(seconds / size, name);
}

export const step = (iso) => STEPS[span(iso)] ?? `every ${span(iso)}`;

/** The option yearStartMonth as "Year start month". */
export const label = (name) => capital(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/ mse$/, ' MSE'));

/** Advice with each option that it names, as in minCoverage or tail=lower, called by the label of its box. */
export const inBoxes = (text, isOption) => text.replace(/\b([a-z]+(?:[A-Z][a-z]+)+\b|[a-z]+(?==))(?:=([\w-]+))?/g,
  (whole, name, value) => (isOption(name) ? box(name, value) : whole));

export const box = (name, value) => `“${label(name)}”${value ? ` = ${value}` : ''}`;

/** The first few items, and how many more there are of a total. */
export function some(items, most, total = items.length, separator = ', ') {
  const shown = items.slice(0, most);
  return shown.join(separator) + (total > shown.length ? `${separator}and ${total - shown.length} more` : '');
}

/** Rising years, with each unbroken run as "1903 to 1927". */
export function runs(years) {
  const firsts = years.filter((year, i) => years[i - 1] !== year - 1);
  const lasts = years.filter((year, i) => years[i + 1] !== year + 1);
  return firsts.map((first, i) => (first === lasts[i] ? String(first) : `${first} to ${lasts[i]}`));
}
