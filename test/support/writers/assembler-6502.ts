import { OPCODES } from '../../../src/chips/6502/opcodes';

const VALUE = /\$[\da-f]+|\d+|[a-z]\w+/i;

function encode(statement, address, labels) {
  const [name, operand = ''] = statement.split(/\s+/);
  const valueOf = (text) => (/^[$\d]/.test(text) ? Number(text.replace('$', '0x')) : (labels.get(text) ?? 0));
  if (name === '.byte') return operand.split(',').map(valueOf);
  const text = VALUE.exec(operand)?.[0] ?? '0';
  const value = valueOf(text);
  const isShort = /^(\$[\da-f]{1,2}|\d+)$/i.test(text);
  const shapes = operand.startsWith('#') ? ['#'] : [operand.replace(VALUE, isShort ? 'z' : 'a'), 'r'];
  const opcode = OPCODES.findIndex((entry) => entry.mnemonic === name.toUpperCase() && shapes.includes(entry.operand));
  if (opcode < 0) throw new Error(`no such instruction: ${statement}`);
  const shape = OPCODES[opcode].operand;
  if (shape === '') return [opcode];
  if (shape === 'r') return [opcode, (value - address - 2) & 0xff];
  if (shape === '#') return [opcode, operand.startsWith('#>') ? value >> 8 : value & 0xff];
  return shape.includes('a') ? [opcode, value & 0xff, value >> 8] : [opcode, value];
}

/** Statements are separated by lines or semicolons. Labels end in a colon; `#>label` is a label's high byte. */
export function assemble(origin, source) {
  const statements = source
    .replaceAll(':', ':;')
    .split(/[;\n]/)
    .map((line) => line.trim())
    .filter(Boolean);
  const labels = new Map();
  const pass = () => {
    const bytes = [];
    for (const statement of statements) {
      if (statement.endsWith(':')) labels.set(statement.slice(0, -1), origin + bytes.length);
      else bytes.push(...encode(statement, origin + bytes.length, labels));
    }
    return bytes;
  };
  pass();
  return { bytes: pass(), labels };
}

export const hex = (address) => `$${address.toString(16).padStart(4, '0')}`;

/** Code that writes the values to consecutive addresses. */
export const poke = (address, ...values) =>
  values.map((value, i) => `lda #${value}; sta ${hex(address + i)};`).join('');
