//! Checked arithmetic, and division that rounds down.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use langs_imperative::Arithmetic;

use super::Translator;
use crate::frame::Exit;
use crate::ir::Computation;

impl Translator<'_> {
    pub(super) fn compute(&mut self, computation: &Computation) -> Value {
        let operands = computation.operands.map(|operand| self.operand(operand));
        let (result, overflows) = self.calculate(computation, operands);
        if let Some(overflows) = overflows {
            self.stop_if(overflows, Exit::Check, Some(computation.site), &operands);
        }
        result
    }

    /// The result, and whether it overflowed if that is still to be checked.
    pub(super) fn calculate(
        &mut self,
        computation: &Computation,
        operands: [Value; 2],
    ) -> (Value, Option<Value>) {
        match (computation.operator, computation.ranges[1].constant()) {
            (Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply, _) => {
                self.combine(computation, operands)
            }
            (_, Some(divisor @ 1..)) => {
                (self.divide_by_constant(computation, operands[0], divisor), None)
            }
            _ => (self.divide(computation, operands), None),
        }
    }

    fn combine(
        &mut self,
        computation: &Computation,
        [left, right]: [Value; 2],
    ) -> (Value, Option<Value>) {
        let (ranges, operator) = (computation.ranges, computation.operator);
        let may_fail = computation.may_fail();
        // With one operand's sign known, a comparison finds an overflow, and fuses with its branch.
        let wrapped_past = match operator {
            Arithmetic::Add if ranges[1].low >= 0 => Some((IntCC::SignedLessThan, left)),
            Arithmetic::Add if ranges[0].low >= 0 => Some((IntCC::SignedLessThan, right)),
            Arithmetic::Subtract if ranges[1].low >= 0 => Some((IntCC::SignedGreaterThan, left)),
            _ => None,
        };
        let code = self.code.ins();
        if may_fail && wrapped_past.is_none() {
            let (result, overflows) = match operator {
                Arithmetic::Add => code.sadd_overflow(left, right),
                Arithmetic::Subtract => code.ssub_overflow(left, right),
                _ => code.smul_overflow(left, right),
            };
            return (result, Some(overflows));
        }
        let result = match operator {
            Arithmetic::Add => code.iadd(left, right),
            Arithmetic::Subtract => code.isub(left, right),
            _ => code.imul(left, right),
        };
        (
            result,
            wrapped_past
                .filter(|_| may_fail)
                .map(|(wrong_way, start)| self.code.ins().icmp(wrong_way, result, start)),
        )
    }

    fn divide_by_constant(
        &mut self,
        computation: &Computation,
        dividend: Value,
        divisor: i64,
    ) -> Value {
        let wants_quotient = computation.operator == Arithmetic::Divide;
        let bits = i64::from((divisor as u64).next_power_of_two().ilog2());
        if divisor.count_ones() == 1 {
            let code = self.code.ins();
            return if wants_quotient {
                code.sshr_imm_u(dividend, bits)
            } else {
                code.band_imm_u(dividend, divisor - 1)
            };
        }
        // For a negative n, floor(n / d) = !(!n / d). That leaves a 63-bit dividend,
        // for which this rounded-up reciprocal is exact (Granlund and Montgomery).
        let sign =
            (computation.ranges[0].low < 0).then(|| self.code.ins().sshr_imm_u(dividend, 63));
        let flip =
            |this: &mut Self, value| sign.map_or(value, |sign| this.code.ins().bxor(value, sign));
        let reciprocal = self.constant((1_u128 << (63 + bits)).div_ceil(divisor as u128) as i64);
        let magnitude = flip(self, dividend);
        let scaled = self.code.ins().umulhi(magnitude, reciprocal);
        let quotient = self.code.ins().ushr_imm_u(scaled, bits - 1);
        let quotient = flip(self, quotient);
        if wants_quotient {
            return quotient;
        }
        let multiple = self.code.ins().imul_imm_s(quotient, divisor);
        self.code.ins().isub(dividend, multiple)
    }

    fn divide(&mut self, computation: &Computation, operands @ [left, right]: [Value; 2]) -> Value {
        let wants_quotient = computation.operator == Arithmetic::Divide;
        let [narrow, wide, after] = self.blocks();
        let result = self.code.append_block_param(after, I64);
        // One test finds small operands with a positive divisor, which need no check and divide faster.
        let below_divisor = self.code.ins().iadd_imm_s(right, -1);
        let both = self.code.ins().bor(left, below_divisor);
        let are_small =
            self.code.ins().icmp_imm_s(IntCC::UnsignedLessThanOrEqual, both, i64::from(i32::MAX));
        self.code.ins().brif(are_small, narrow, &[], wide, &[]);

        self.go_on_in(narrow);
        let [small_left, small_right] =
            operands.map(|operand| self.code.ins().ireduce(I32, operand));
        let code = self.code.ins();
        let small = if wants_quotient {
            code.udiv(small_left, small_right)
        } else {
            code.urem(small_left, small_right)
        };
        let small = self.code.ins().uextend(I64, small);
        self.code.ins().jump(after, &[small.into()]);

        self.seldom(wide, |this| {
            let general = this.divide_wide(computation, operands);
            this.code.ins().jump(after, &[general.into()]);
        });
        self.go_on_in(after);
        result
    }

    fn divide_wide(
        &mut self,
        computation: &Computation,
        operands @ [left, right]: [Value; 2],
    ) -> Value {
        let wants_quotient = computation.operator == Arithmetic::Divide;
        let mut fails = self.code.ins().icmp_imm_s(IntCC::Equal, right, 0);
        if wants_quotient {
            let is_lowest = self.code.ins().icmp_imm_s(IntCC::Equal, left, i64::MIN);
            let is_minus_one = self.code.ins().icmp_imm_s(IntCC::Equal, right, -1);
            let overflows = self.code.ins().band(is_lowest, is_minus_one);
            fails = self.code.ins().bor(fails, overflows);
        }
        self.stop_if(fails, Exit::Check, Some(computation.site), &operands);

        let quotient = wants_quotient.then(|| self.code.ins().sdiv(left, right));
        let remainder = match quotient {
            Some(quotient) => {
                let multiple = self.code.ins().imul(quotient, right);
                self.code.ins().isub(left, multiple)
            }
            None => self.code.ins().srem(left, right),
        };
        // All ones if truncation rounded up: the remainder is not 0, and its sign is not the divisor's.
        let signs = self.code.ins().bxor(remainder, right);
        let signs = self.code.ins().sshr_imm_u(signs, 63);
        let rounded_up = self.code.ins().select(remainder, signs, remainder);
        match quotient {
            Some(quotient) => self.code.ins().iadd(quotient, rounded_up),
            None => {
                let correction = self.code.ins().band(right, rounded_up);
                self.code.ins().iadd(remainder, correction)
            }
        }
    }
}
