import type { NsfSetup } from './config';

const BANK_BYTES = 0x1000;
const MOST_BANKS = 256;
const EMPTY_BANK = new Uint8Array(BANK_BYTES);

/** Places the program in the CPU's memory. A switch copies its bank in, which keeps every read a plain one. */
export class Banks {
  private readonly banks: Uint8Array[] = [];

  constructor(
    private readonly memory: Uint8Array,
    { loadAddress, banks, chips }: NsfSetup,
    program: Uint8Array,
  ) {
    // A program with no banks is cut into them all the same, as some still write to the bank registers.
    const firstSlot = Math.min(8, loadAddress >> 12);
    const padding = banks ? loadAddress % BANK_BYTES : loadAddress - firstSlot * BANK_BYTES;
    const count = Math.min(MOST_BANKS, Math.ceil((padding + program.length) / BANK_BYTES));
    const image = new Uint8Array(count * BANK_BYTES);
    image.set(program.subarray(0, image.length - padding), padding);
    for (let i = 0; i < count; i++) this.banks.push(image.subarray(i * BANK_BYTES, (i + 1) * BANK_BYTES));

    if (!banks) for (let slot = firstSlot; slot < 16; slot++) this.select(slot, slot - firstSlot);
    banks?.forEach((bank, index) => {
      this.select(8 + index, bank);
      if (index >= 6 && chips.includes('FDS')) this.select(index, bank);
    });
  }

  /** @param slot The top four bits of the address. */
  select(slot: number, bank: number): void {
    this.memory.set(bank < this.banks.length ? this.banks[bank] : EMPTY_BANK, slot * BANK_BYTES);
  }
}
