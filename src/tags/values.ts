/** The number that starts "-6.50 dB", also with a decimal comma or a typographer's minus. */
export function parseDecimal(text: string): number | undefined {
  const value = parseFloat(text.replace(',', '.').replace('\u2212', '-'));
  return Number.isFinite(value) ? value : undefined;
}

/** From "1997", "1997-05-21T07:00", "19970521" or "21/05/1997". */
export function parseYear(text: string): number | undefined {
  return Number(/\d{4}/.exec(text)?.[0]) || undefined;
}

/** From "3", "03/12" or "3 of 12". Taggers write 0 for unknown. */
export function parsePosition(text: string): { number?: number; total?: number } {
  const match = /^(?:(?:cd|dis[ck]|track) ?)?(\d{0,9}) *(?:(?:\/|of) *(\d{1,9}))?/i.exec(text);
  return { number: Number(match?.[1]) || undefined, total: Number(match?.[2]) || undefined };
}

export function parseFlag(text: string): boolean {
  return /^(0*1|true|yes)$/i.test(text);
}

/** A track or disc number, with its total where that is known. */
export function outOf(number?: number, total?: number, separator = ' of '): string | number | undefined {
  return number && total ? `${number}${separator}${total}` : number;
}
