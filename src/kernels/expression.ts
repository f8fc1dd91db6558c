// Elementwise work is described as a graph, which one kernel call then runs without temporaries.
import { type Column, columnLength, type Dtype, dtypeInfo } from "../base/dtype.ts";
import { allocateColumn, allocateIndex } from "./allocate.ts";
import { kernels } from "./backend.ts";
import { INSTRUCTION_LENGTH, type Opcode, OPCODES } from "./core/opcodes.ts";
import { indexColumn, sliceColumn } from "./indexes.ts";
import { blocksTogether, type TupleSlot } from "./tuples.ts";

export interface Step {
  readonly dtype: Dtype;
  readonly op: Opcode;
  readonly operands: readonly Expression[];
}

/** A column, in which one value stands for all rows, or an instruction on other expressions. */
export type Expression = Column | Step;

const OPCODE_NUMBERS = new Map(OPCODES.map((op, number) => [op, number]));

export function isStep(expression: Expression): expression is Step {
  return "op" in expression;
}

export function step(op: Opcode, dtype: Dtype, ...operands: Expression[]): Step {
  return { dtype, op, operands };
}

/** Stands for an index that is not made yet. */
interface SlotColumn extends Column {
  readonly slot?: TupleSlot;
}

/** `table[index]`, gathered a block at a time. */
export function gather({ dtype, data }: Column, index: Int32Array | TupleSlot): Step {
  const positions: SlotColumn = index instanceof Int32Array
    ? indexColumn(index)
    : { ...indexColumn(allocateIndex(0)), slot: index };
  return step("take", dtype, { dtype, data }, positions);
}

/** One value of a dtype that is neither float16 nor complex. */
export function constant(dtype: Dtype, value: number | bigint): Column {
  const column = allocateColumn(dtype, 1);
  const isWide = dtypeInfo(dtype).size === 8 && dtype !== "float64";
  column.data[0] = isWide ? BigInt(value) : Number(value);
  return column;
}

/** The same bits under another name, such as the ticks of a time. */
export function relabel(expression: Expression, dtype: Dtype): Expression {
  if (expression.dtype === dtype) return expression;
  return isStep(expression) ? { ...expression, dtype } : { dtype, data: expression.data };
}

/** Orders the steps, and gives a register to the next step once its last reader has run. */
function compile(root: Step): { program: Int32Array; inputs: SlotColumn[]; steps: Step[] } {
  const inputs: Column[] = [];
  const steps: Step[] = [];
  const readers = new Map<Expression, number>();
  const slots = new Map<Expression, number>();
  const visit = (expression: Expression): void => {
    const seen = readers.get(expression) ?? 0;
    readers.set(expression, seen + 1);
    if (seen > 0) return;
    if (!isStep(expression)) return void slots.set(expression, inputs.push(expression) - 1);
    expression.operands.forEach(visit);
    steps.push(expression);
  };
  visit(root);

  const program = allocateIndex(steps.length * INSTRUCTION_LENGTH);
  const free: number[] = [];
  let slotCount = inputs.length, at = 0;
  for (const current of steps) {
    const { operands } = current;
    const target = free.pop() ?? slotCount++;
    slots.set(current, target);
    program[at++] = OPCODE_NUMBERS.get(current.op)!;
    program[at++] = dtypeInfo(current.dtype).code;
    program[at++] = target;
    for (let i = 0; i < 3; i++) {
      program[at++] = slots.get(operands[i] ?? operands[operands.length - 1])!;
    }
    for (const operand of operands) {
      const left = readers.get(operand)! - 1;
      readers.set(operand, left);
      if (left === 0 && isStep(operand)) free.push(slots.get(operand)!);
    }
  }
  return { program, inputs, steps };
}

/** Writes the values of a step into `out`, which has its dtype. */
export function computeInto(root: Step, out: Column): void {
  const { program, inputs, steps } = compile(root);
  if (!inputs.some(({ slot }) => slot)) return kernels().evaluate(program, inputs, out);
  const waiting = new Set(
    inputs.flatMap(({ slot }) => slot?.tuples.prefersBlocks ? slot.tuples : []),
  );
  const whole = (input: SlotColumn) =>
    input.slot ? indexColumn(input.slot.tuples.index(input.slot.position)) : input;
  if (waiting.size === 0) return kernels().evaluate(program, inputs.map(whole), out);
  const tables = new Set(steps.flatMap(({ op, operands }) => op === "take" ? [operands[0]] : []));
  for (const { start, stop, indexes } of blocksTogether([...waiting])) {
    const parts = inputs.map((input) => {
      const own = input.slot && indexes.get(input.slot.tuples)?.[input.slot.position];
      if (own) return indexColumn(own);
      const isShared = tables.has(input) || columnLength(input) === 1;
      return isShared ? input : sliceColumn(whole(input), start, stop);
    });
    kernels().evaluate(program, parts, sliceColumn(out, start, stop));
  }
}

/** The `length` values of an expression. A column of that length is returned as it is. */
export function compute(expression: Expression, length: number): Column {
  const { dtype } = expression;
  if (!isStep(expression) && expression.data.length === length * dtypeInfo(dtype).width) {
    return expression;
  }
  const out = allocateColumn(dtype, length);
  if (isStep(expression)) computeInto(expression, out);
  else kernels().repeatItems(expression, Int32Array.of(0, length), out);
  return out;
}
