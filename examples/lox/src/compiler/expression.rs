//! Expressions, by precedence climbing. Each pushes one operand, even after an error.

use super::Compiler;
use super::limits::{JUMP_BYTES, MAX_ARGUMENTS};
use super::operands::Operand;
use super::scanner::Kind;
use crate::bytecode::{Op, Reg};
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Assignment,
    Or,
    And,
    Equality,
    Comparison,
    Term,
    Factor,
    Unary,
    Call,
}

/// How tightly an infix operator binds, and the loosest operator allowed in its right operand.
fn infix_precedence(kind: Kind) -> Option<(Precedence, Precedence)> {
    use Precedence::*;
    Some(match kind {
        Kind::Or => (Or, Or),
        Kind::And => (And, And),
        Kind::EqualEqual | Kind::BangEqual => (Equality, Comparison),
        Kind::Less | Kind::LessEqual | Kind::Greater | Kind::GreaterEqual => (Comparison, Term),
        Kind::Plus | Kind::Minus => (Term, Factor),
        Kind::Star | Kind::Slash => (Factor, Unary),
        Kind::LeftParen | Kind::Dot => (Call, Call),
        _ => return None,
    })
}

impl Compiler<'_> {
    pub fn expression(&mut self) {
        self.operand(Precedence::Assignment);
    }

    fn operand(&mut self, loosest: Precedence) {
        self.nested(|this| {
            let can_assign = loosest == Precedence::Assignment;
            if !this.prefix(can_assign) {
                this.push(Operand::Placed);
                return this.parser.error("Expect expression.");
            }
            while let Some((_, right)) =
                infix_precedence(this.parser.current.kind).filter(|&(precedence, _)| precedence >= loosest)
            {
                this.infix(right, can_assign);
            }
            if can_assign && this.parser.eat(Kind::Equal) {
                this.parser.error("Invalid assignment target.");
            }
        });
    }

    /// Returns false if the next token starts no expression.
    fn prefix(&mut self, can_assign: bool) -> bool {
        let token = self.parser.advance();
        match token.kind {
            Kind::Nil => self.keyword_literal(Value::Nil),
            Kind::True => self.keyword_literal(Value::Bool(true)),
            Kind::False => self.keyword_literal(Value::Bool(false)),
            Kind::Number => {
                let number = String::from_utf8_lossy(token.text).parse().expect("the scanner saw digits");
                self.literal(Value::Number(number));
            }
            Kind::String => {
                let string = self.strings.intern(&token.text[1..token.text.len() - 1]);
                self.literals.push(string);
                self.literal(Value::Str(string));
            }
            Kind::Identifier => self.variable(token.text, can_assign),
            Kind::This => {
                if self.class_inherits.is_none() {
                    self.parser.error("Can't use 'this' outside of a class.");
                    self.push(Operand::Placed);
                } else {
                    self.variable(b"this", false);
                }
            }
            Kind::Super => self.super_access(),
            Kind::LeftParen => {
                self.expression();
                self.parser.expect(Kind::RightParen, "Expect ')' after expression.");
            }
            Kind::Minus => self.unary(|dst, src| Op::Negate { dst, src }),
            Kind::Bang => self.unary(|dst, src| Op::Not { dst, src }),
            _ => return false,
        }
        true
    }

    fn infix(&mut self, right: Precedence, can_assign: bool) {
        match self.parser.advance().kind {
            Kind::LeftParen => {
                let (base, args) = self.arguments();
                self.call(Op::Call { base, args }, base, 2);
            }
            Kind::Dot => self.property(can_assign),
            Kind::And => self.logical(false, right),
            Kind::Or => self.logical(true, right),
            operator => {
                self.operand(right);
                match operator {
                    Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash => self.arithmetic(operator),
                    _ => self.comparison(operator),
                }
            }
        }
    }

    pub fn keyword_literal(&mut self, value: Value) {
        self.push(Operand::Constant(value));
        self.count_bytes(1);
    }

    fn literal(&mut self, value: Value) {
        self.push(Operand::Constant(value));
        self.count_constant();
        self.count_bytes(2);
    }

    fn unary(&mut self, op: fn(Reg, Reg) -> Op) {
        self.operand(Precedence::Unary);
        let src = self.pop();
        self.push_op(|dst| op(dst, src));
        self.count_bytes(1);
    }

    fn arithmetic(&mut self, operator: Kind) {
        let right = self.pop_constant().ok_or_else(|| self.pop());
        let a = self.pop();
        self.push_op(|dst| match (operator, right) {
            (Kind::Plus, Ok(k)) => Op::AddK { dst, a, k },
            (Kind::Plus, Err(b)) => Op::Add { dst, a, b },
            (Kind::Minus, Ok(k)) => Op::SubK { dst, a, k },
            (Kind::Minus, Err(b)) => Op::Sub { dst, a, b },
            (Kind::Star, Ok(k)) => Op::MulK { dst, a, k },
            (Kind::Star, Err(b)) => Op::Mul { dst, a, b },
            (_, Ok(k)) => Op::DivK { dst, a, k },
            (_, Err(b)) => Op::Div { dst, a, b },
        });
        self.count_bytes(1);
    }

    /// As in clox, `a <= b` is `!(a > b)`, which is true of a NaN.
    fn comparison(&mut self, operator: Kind) {
        let when = matches!(operator, Kind::BangEqual | Kind::LessEqual | Kind::GreaterEqual);
        let right = self.pop_constant().ok_or_else(|| self.pop());
        let a = self.pop();
        self.push_comparison(|to| match (operator, right) {
            (Kind::Less | Kind::GreaterEqual, Ok(k)) => Op::JumpLessK { a, k, when, to },
            (Kind::Less | Kind::GreaterEqual, Err(b)) => Op::JumpLess { a, b, when, to },
            (Kind::Greater | Kind::LessEqual, Ok(k)) => Op::JumpGreaterK { a, k, when, to },
            (Kind::Greater | Kind::LessEqual, Err(b)) => Op::JumpLess { a: b, b: a, when, to },
            (_, Ok(k)) => Op::JumpEqualK { a, k, when, to },
            (_, Err(b)) => Op::JumpEqual { a, b, when, to },
        });
        self.count_bytes(1 + usize::from(when));
    }

    /// `and` and `or`: the right operand is skipped if the truth of the left one is `when`.
    fn logical(&mut self, when: bool, right: Precedence) {
        // Both paths must leave every operand in the same place.
        self.read_locals();
        let src = self.place();
        let skip = self.emit(Op::JumpTruthy { src, when, to: self.code.end() });
        let start = self.count_bytes(if when { 2 * JUMP_BYTES } else { JUMP_BYTES });
        self.pop();
        self.count_bytes(1);
        self.operand(right);
        self.place();
        self.code.land(skip);
        self.check_jump(start);
    }

    fn property(&mut self, can_assign: bool) {
        let text = self.parser.expect(Kind::Identifier, "Expect property name after '.'.");
        let name = self.constant_name(text);
        if can_assign && self.parser.eat(Kind::Equal) {
            self.expression();
            let (src, object) = (self.pop(), self.pop());
            self.emit(Op::SetProperty { object, name, src });
            self.push_op(|dst| Op::Move { dst, src });
            self.count_bytes(2);
        } else if self.parser.eat(Kind::LeftParen) {
            let (base, args) = self.arguments();
            self.call(Op::Invoke { base, args, name }, base, 3);
        } else {
            let object = self.pop();
            self.push_op(|dst| Op::GetProperty { dst, object, name });
            self.count_bytes(2);
        }
    }

    fn super_access(&mut self) {
        match self.class_inherits {
            None => self.parser.error("Can't use 'super' outside of a class."),
            Some(false) => self.parser.error("Can't use 'super' in a class with no superclass."),
            Some(true) => {}
        }
        self.parser.expect(Kind::Dot, "Expect '.' after 'super'.");
        let text = self.parser.expect(Kind::Identifier, "Expect superclass method name.");
        let name = self.constant_name(text);
        self.variable(b"this", false);
        if self.parser.eat(Kind::LeftParen) {
            let (base, args) = self.arguments();
            self.variable(b"super", false);
            let class = self.pop();
            self.call(Op::InvokeSuper { base, args, class, name }, base, 3);
        } else {
            self.variable(b"super", false);
            let (class, this) = (self.pop(), self.pop());
            self.push_op(|dst| Op::GetSuper { dst, this, class, name });
            self.count_bytes(2);
        }
    }

    /// Lines up the callee and its arguments. Returns the callee's register and the number of arguments.
    fn arguments(&mut self) -> (Reg, u8) {
        self.read_locals();
        let base = self.place();
        let mut count = 0;
        let mut more = !self.parser.at(Kind::RightParen);
        while more {
            self.expression();
            self.place();
            if count == MAX_ARGUMENTS {
                self.parser.error("Can't have more than 255 arguments.");
            }
            count += 1;
            more = self.parser.eat(Kind::Comma);
        }
        self.parser.expect(Kind::RightParen, "Expect ')' after arguments.");
        (base, count as u8)
    }

    fn call(&mut self, op: Op, base: Reg, bytes: usize) {
        self.emit(op);
        while self.top() != base {
            self.pop();
        }
        self.count_bytes(bytes);
    }
}
