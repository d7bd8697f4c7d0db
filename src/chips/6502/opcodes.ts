/**
 * The NMOS 6502's 256 opcodes in order, each a mnemonic and its operand: # immediate, z zero page, a absolute,
 * r relative, and brackets for a pointer.
 */
const MATRIX = `
BRK    ORA:(z,x) JAM   SLO:(z,x) NOP:z   ORA:z   ASL:z   SLO:z   PHP ORA:#   ASLA ANC:#   NOP:a   ORA:a   ASL:a   SLO:a
BPL:r  ORA:(z),y JAM   SLO:(z),y NOP:z,x ORA:z,x ASL:z,x SLO:z,x CLC ORA:a,y NOP  SLO:a,y NOP:a,x ORA:a,x ASL:a,x SLO:a,x
JSR:a  AND:(z,x) JAM   RLA:(z,x) BIT:z   AND:z   ROL:z   RLA:z   PLP AND:#   ROLA ANC:#   BIT:a   AND:a   ROL:a   RLA:a
BMI:r  AND:(z),y JAM   RLA:(z),y NOP:z,x AND:z,x ROL:z,x RLA:z,x SEC AND:a,y NOP  RLA:a,y NOP:a,x AND:a,x ROL:a,x RLA:a,x
RTI    EOR:(z,x) JAM   SRE:(z,x) NOP:z   EOR:z   LSR:z   SRE:z   PHA EOR:#   LSRA ALR:#   JMP:a   EOR:a   LSR:a   SRE:a
BVC:r  EOR:(z),y JAM   SRE:(z),y NOP:z,x EOR:z,x LSR:z,x SRE:z,x CLI EOR:a,y NOP  SRE:a,y NOP:a,x EOR:a,x LSR:a,x SRE:a,x
RTS    ADC:(z,x) JAM   RRA:(z,x) NOP:z   ADC:z   ROR:z   RRA:z   PLA ADC:#   RORA ARR:#   JMP:(a) ADC:a   ROR:a   RRA:a
BVS:r  ADC:(z),y JAM   RRA:(z),y NOP:z,x ADC:z,x ROR:z,x RRA:z,x SEI ADC:a,y NOP  RRA:a,y NOP:a,x ADC:a,x ROR:a,x RRA:a,x
NOP:#  STA:(z,x) NOP:# SAX:(z,x) STY:z   STA:z   STX:z   SAX:z   DEY NOP:#   TXA  ANE:#   STY:a   STA:a   STX:a   SAX:a
BCC:r  STA:(z),y JAM   SHA:(z),y STY:z,x STA:z,x STX:z,y SAX:z,y TYA STA:a,y TXS  TAS:a,y SHY:a,x STA:a,x SHX:a,y SHA:a,y
LDY:#  LDA:(z,x) LDX:# LAX:(z,x) LDY:z   LDA:z   LDX:z   LAX:z   TAY LDA:#   TAX  LXA:#   LDY:a   LDA:a   LDX:a   LAX:a
BCS:r  LDA:(z),y JAM   LAX:(z),y LDY:z,x LDA:z,x LDX:z,y LAX:z,y CLV LDA:a,y TSX  LAS:a,y LDY:a,x LDA:a,x LDX:a,y LAX:a,y
CPY:#  CMP:(z,x) NOP:# DCP:(z,x) CPY:z   CMP:z   DEC:z   DCP:z   INY CMP:#   DEX  SBX:#   CPY:a   CMP:a   DEC:a   DCP:a
BNE:r  CMP:(z),y JAM   DCP:(z),y NOP:z,x CMP:z,x DEC:z,x DCP:z,x CLD CMP:a,y NOP  DCP:a,y NOP:a,x CMP:a,x DEC:a,x DCP:a,x
CPX:#  SBC:(z,x) NOP:# ISC:(z,x) CPX:z   SBC:z   INC:z   ISC:z   INX SBC:#   NOP  SBC:#   CPX:a   SBC:a   INC:a   ISC:a
BEQ:r  SBC:(z),y JAM   ISC:(z),y NOP:z,x SBC:z,x INC:z,x ISC:z,x SED SBC:a,y NOP  ISC:a,y NOP:a,x SBC:a,x INC:a,x ISC:a,x`;

const STORES = 'STA STX STY SAX SHA SHX SHY TAS'.split(' ');
const MODIFIERS = 'ASL LSR ROL ROR INC DEC SLO SRE RLA RRA ISC DCP'.split(' ');
/** Indexing these can carry into the address's high byte, which takes a cycle. */
const MAY_CARRY = ['a,x', 'a,y', '(z),y'];
// prettier-ignore
const READ_CYCLES: Record<string, number> = {
  '': 2, '#': 2, r: 2, z: 3, 'z,x': 4, 'z,y': 4, a: 4, 'a,x': 4, 'a,y': 4, '(z,x)': 6, '(z),y': 5, '(a)': 5,
};
// prettier-ignore
const IRREGULAR_CYCLES: Record<string, number | undefined> = {
  BRK: 7, RTI: 6, RTS: 6, 'JSR:a': 6, 'JMP:a': 3, PHA: 3, PHP: 3, PLA: 4, PLP: 4,
};

export interface Opcode {
  mnemonic: string;
  operand: string;
  cycles: number;
  /** Only a read is spared the cycle of a carry that does not happen. */
  carryCycles: number;
}

function parseOpcode(entry: string): Opcode {
  const [mnemonic, operand = ''] = entry.split(':');
  const modifies = MODIFIERS.includes(mnemonic);
  const writes = modifies || STORES.includes(mnemonic);
  const carry = MAY_CARRY.includes(operand) ? 1 : 0;
  const cycles = IRREGULAR_CYCLES[entry] ?? READ_CYCLES[operand] + (writes ? carry : 0) + (modifies ? 2 : 0);
  return { mnemonic, operand, cycles, carryCycles: writes ? 0 : carry };
}

export const OPCODES: readonly Opcode[] = MATRIX.trim().split(/\s+/).map(parseOpcode);
