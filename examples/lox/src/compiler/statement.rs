//! Statements and control flow.

use super::Compiler;
use super::code::Fragment;
use super::limits::{JUMP_BYTES, Offset};
use super::scanner::Kind;
use super::scope::FunctionKind;
use crate::bytecode::{Address, Op};
use crate::value::Value;

/// A compiled condition, which jumps away if it is false.
struct Condition {
    jump: Address,
    offset: Offset,
}

impl Compiler<'_> {
    pub fn statement(&mut self) {
        self.nested(|this| {
            let rule = match this.parser.current.kind {
                Kind::Print => Self::print_statement,
                Kind::Return => Self::return_statement,
                Kind::If => Self::if_statement,
                Kind::While => Self::while_statement,
                Kind::For => Self::for_statement,
                Kind::LeftBrace => Self::block_statement,
                _ => return this.expression_statement(),
            };
            this.parser.advance();
            rule(this);
        });
    }

    /// The declarations up to and including a closing brace.
    pub fn block(&mut self) {
        while !self.parser.at(Kind::RightBrace) && !self.parser.at(Kind::End) {
            self.declaration();
        }
        self.parser.expect(Kind::RightBrace, "Expect '}' after block.");
    }

    fn block_statement(&mut self) {
        self.begin_block();
        self.block();
        self.end_block();
    }

    fn expression_statement(&mut self) {
        self.expression();
        self.parser.expect(Kind::Semicolon, "Expect ';' after expression.");
        self.discard();
        self.count_bytes(1);
    }

    fn print_statement(&mut self) {
        self.expression();
        self.parser.expect(Kind::Semicolon, "Expect ';' after value.");
        let src = self.pop();
        self.emit(Op::Print { src });
        self.count_bytes(1);
    }

    fn return_statement(&mut self) {
        if self.scope().kind == FunctionKind::Script {
            self.parser.error("Can't return from top-level code.");
        }
        if self.parser.eat(Kind::Semicolon) {
            return self.return_nothing();
        }
        if self.scope().kind == FunctionKind::Initializer {
            self.parser.error("Can't return a value from an initializer.");
        }
        self.expression();
        self.parser.expect(Kind::Semicolon, "Expect ';' after return value.");
        self.return_top();
    }

    pub fn return_nothing(&mut self) {
        match self.scope().kind {
            FunctionKind::Initializer => self.variable(b"this", false),
            _ => self.keyword_literal(Value::Nil),
        }
        self.return_top();
    }

    fn return_top(&mut self) {
        let src = self.pop();
        let address = self.emit(Op::Return { src });
        self.scope().returns.push((address, src));
        self.count_bytes(1);
    }

    fn if_statement(&mut self) {
        self.parser.expect(Kind::LeftParen, "Expect '(' after 'if'.");
        let condition = self.condition(Kind::RightParen, "Expect ')' after condition.");
        self.statement();
        let then_end = self.count_bytes(JUMP_BYTES);
        let skip_else = self.parser.at(Kind::Else).then(|| self.emit(Op::Jump { to: 0 }));
        self.land_condition(condition);
        if let Some(jump) = skip_else {
            self.parser.advance();
            self.statement();
            self.code.land(jump);
        }
        self.check_jump(then_end);
    }

    fn while_statement(&mut self) {
        let start = self.count_bytes(0);
        self.parser.expect(Kind::LeftParen, "Expect '(' after 'while'.");
        let test = self.loop_test(Kind::RightParen, "Expect ')' after condition.");
        self.loop_body(start, Some(test), None);
    }

    fn for_statement(&mut self) {
        self.begin_block();
        self.parser.expect(Kind::LeftParen, "Expect '(' after 'for'.");
        if self.parser.eat(Kind::Var) {
            self.var_declaration();
        } else if !self.parser.eat(Kind::Semicolon) {
            self.expression_statement();
        }

        let mut start = self.count_bytes(0);
        let test = (!self.parser.eat(Kind::Semicolon))
            .then(|| self.loop_test(Kind::Semicolon, "Expect ';' after loop condition."));

        let mut increment = None;
        if !self.parser.eat(Kind::RightParen) {
            let (origin, offset) = (self.code.label(), self.count_bytes(JUMP_BYTES));
            self.expression();
            self.discard();
            self.count_bytes(1);
            self.parser.expect(Kind::RightParen, "Expect ')' after for clauses.");
            increment = Some(self.code.copy_from(origin));
            self.code.truncate(origin);
            // clox leaves the increment here, and jumps over it and back to it.
            self.count_loop(start);
            self.check_jump(offset);
            start = offset;
        }
        self.loop_body(start, test, increment);
        self.end_block();
    }

    /// Returns the condition and a copy of its code.
    fn loop_test(&mut self, closer: Kind, message: &str) -> (Condition, Fragment) {
        let origin = self.code.label();
        (self.condition(closer, message), self.code.copy_from(origin))
    }

    /// The test is repeated after the body, so that a turn of the loop takes one jump.
    fn loop_body(&mut self, start: Offset, test: Option<(Condition, Fragment)>, increment: Option<Fragment>) {
        let body = self.code.label();
        self.statement();
        self.count_loop(start);
        if let Some(increment) = increment {
            self.code.paste(increment);
        }
        if let Some((condition, code)) = test {
            self.code.paste(code);
            self.code.invert_last_jump(body);
            self.land_condition(condition);
        } else {
            self.emit(Op::Jump { to: body });
        }
    }

    fn condition(&mut self, closer: Kind, message: &str) -> Condition {
        self.expression();
        self.parser.expect(closer, message);
        let condition =
            Condition { jump: self.pop_and_jump_if_false(), offset: self.count_bytes(JUMP_BYTES) };
        self.count_bytes(1);
        condition
    }

    fn land_condition(&mut self, condition: Condition) {
        self.code.land(condition.jump);
        self.check_jump(condition.offset);
        self.count_bytes(1);
    }
}
