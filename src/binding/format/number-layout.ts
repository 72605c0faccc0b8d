import { LONGEST_NUMBER, shiftPoint } from '../conversion/numbers';

/** What `Intl` is asked for, and the fixed text that a pattern puts around it. */
export interface NumberSettings {
  readonly options: Intl.NumberFormatOptions;
  readonly prefix: string;
  readonly suffix: string;
}

const DIRECTION_MARKS = /[\u061c\u200e\u200f]/g;
const UNSIGNED = /^([\d,]*)(?:\.(\d*))?$/;
const SAMPLE_OPTIONS: Intl.NumberFormatOptions = {
  useGrouping: true,
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
};

/** How one locale writes numbers. */
export class NumberLayout {
  private readonly format: Intl.NumberFormat;
  /** The locale's digits and signs, to their English counterparts. */
  private readonly symbols = new Map<string, string>([['\u2212', '-'], ...[...'0123456789-'].map(same)]);
  private readonly affixes: readonly string[];
  private readonly grouped: RegExp;

  constructor(
    tags: string[],
    private readonly settings: NumberSettings,
  ) {
    this.format = new Intl.NumberFormat(tags, settings.options);
    const sample = new Intl.NumberFormat(tags, { ...settings.options, ...SAMPLE_OPTIONS }).formatToParts(123456789.5);
    const all = (...types: string[]): string[] =>
      sample.filter((part) => types.includes(part.type)).map((part) => part.value.replace(DIRECTION_MARKS, ''));
    const [group = ','] = all('group');
    for (const spelling of /\s/.test(group) ? ' \u00a0\u202f' : /['’]/.test(group) ? "'’" : group) {
      this.symbols.set(spelling, ',');
    }
    this.symbols.set(all('decimal')[0]!, '.');
    const digits = new Intl.NumberFormat(tags);
    for (const digit of '0123456789') this.symbols.set(digits.format(Number(digit)), digit);
    const percent = settings.options.style === 'percent' ? ['%'] : [];
    const affixes = [settings.prefix, settings.suffix, ...all('currency', 'percentSign'), ...percent];
    this.affixes = affixes.map((affix) => affix.trim()).filter((affix) => affix !== '');
    // India has groups of two before the last three digits.
    const inner = [...all('integer').at(-2)!].length;
    this.grouped = new RegExp(`^[1-9]\\d{0,2}(?:(?:,\\d{3})*|(?:,\\d{${inner}})*),\\d{3}$`);
  }

  print(value: number | bigint): string {
    const { prefix, suffix } = this.settings;
    const text = this.format.format(value);
    return prefix && text.startsWith('-') ? `-${prefix}${text.slice(1)}${suffix}` : prefix + text + suffix;
  }

  /** Rewrites the text as plain digits, or gives `undefined` if this locale would not write it so. */
  toPlain(text: string): string | undefined {
    if (text.length > LONGEST_NUMBER) return undefined;
    const scale = this.settings.options.style === 'percent' ? 2 : 0;
    const whole = text.replace(DIRECTION_MARKS, '');
    const bare = this.affixes.reduce((rest, affix) => withoutAffix(rest, affix), whole);
    if (scale > 0 && bare === whole) return undefined;
    const english = Array.from(bare, (char) => this.symbols.get(char) ?? '?').join('');
    const sign = english.startsWith('-') ? '-' : '';
    const [, integer = '', fraction = ''] = UNSIGNED.exec(english.slice(sign.length)) ?? [];
    // A separator in the wrong place is most likely another locale's decimal point.
    if (integer + fraction === '' || (integer.includes(',') && !this.grouped.test(integer))) return undefined;
    return sign + shiftPoint(integer.replaceAll(',', '') || '0', fraction, -scale).replace(/\.0*$/, '');
  }
}

function same(char: string): [string, string] {
  return [char, char];
}

/** Takes an affix off either end. A minus sign may stand before it. */
function withoutAffix(text: string, affix: string): string {
  if (text.endsWith(affix)) return text.slice(0, -affix.length).trimEnd();
  const sign = /^[-\u2212]/.test(text) ? '-' : '';
  return text.startsWith(affix, sign.length) ? sign + text.slice(sign.length + affix.length).trimStart() : text;
}
