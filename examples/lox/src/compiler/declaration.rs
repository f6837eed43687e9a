//! Declarations of variables, functions and classes.

use super::Compiler;
use super::limits::MAX_ARGUMENTS;
use super::operands::Operand;
use super::scanner::Kind;
use super::scope::FunctionKind;
use crate::bytecode::{INIT, Op, Reg};
use crate::value::Value;

impl Compiler<'_> {
    pub fn declaration(&mut self) {
        if self.parser.eat(Kind::Class) {
            self.class_declaration();
        } else if self.parser.eat(Kind::Fun) {
            let global = self.new_variable("Expect function name.");
            // The body may mention the function.
            self.mark_initialized();
            self.function(FunctionKind::Function);
            self.define(global);
        } else if self.parser.eat(Kind::Var) {
            self.var_declaration();
        } else {
            self.statement();
        }
        self.parser.recover();
    }

    pub fn var_declaration(&mut self) {
        let global = self.new_variable("Expect variable name.");
        if self.parser.eat(Kind::Equal) {
            self.expression();
        } else {
            self.keyword_literal(Value::Nil);
        }
        self.parser.expect(Kind::Semicolon, "Expect ';' after variable declaration.");
        self.define(global);
    }

    /// Compiles what follows a function's name, and pushes the closure.
    fn function(&mut self, kind: FunctionKind) {
        let name = self.name(self.parser.previous.text);
        let skip_body = self.emit(Op::Jump { to: 0 });
        self.begin_function(kind, Some(name));
        self.parameters();
        self.parser.expect(Kind::LeftBrace, "Expect '{' before function body.");
        self.nested(Self::block);
        let function = self.end_function();
        self.code.land(skip_body);

        self.count_constant();
        self.count_bytes(2 + 2 * function.captures.len());
        let index = self.functions.len() as u32;
        self.functions.push(function);
        self.push_op(|dst| Op::Closure { dst, function: index });
    }

    fn parameters(&mut self) {
        self.parser.expect(Kind::LeftParen, "Expect '(' after function name.");
        let mut count = 0;
        let mut more = !self.parser.at(Kind::RightParen);
        while more {
            count += 1;
            if count > MAX_ARGUMENTS {
                self.parser.error_at(self.parser.current, "Can't have more than 255 parameters.");
            }
            self.new_variable("Expect parameter name.");
            self.mark_initialized();
            self.push(Operand::Placed);
            more = self.parser.eat(Kind::Comma);
        }
        self.scope().function.arity = count as u8;
        self.parser.expect(Kind::RightParen, "Expect ')' after parameters.");
    }

    fn class_declaration(&mut self) {
        let text = self.parser.expect(Kind::Identifier, "Expect class name.");
        let name = self.constant_name(text);
        let global = self.declare(text);
        self.push_op(|dst| Op::Class { dst, name });
        self.count_bytes(2);
        self.define(global);

        let inherits = self.parser.eat(Kind::Less);
        let enclosing = self.class_inherits.replace(inherits);
        if inherits {
            let superclass_text = self.parser.expect(Kind::Identifier, "Expect superclass name.");
            self.variable(superclass_text, false);
            if superclass_text == text {
                self.parser.error("A class can't inherit from itself.");
            }
            // Methods capture the superclass like any other local.
            self.begin_block();
            self.add_local(b"super");
            self.define(None);
            let superclass = self.top();
            self.variable(text, false);
            let class = self.pop();
            self.emit(Op::Inherit { class, superclass });
            self.count_bytes(1);
        }

        self.variable(text, false);
        let class = self.place();
        self.parser.expect(Kind::LeftBrace, "Expect '{' before class body.");
        while !self.parser.at(Kind::RightBrace) && !self.parser.at(Kind::End) {
            self.method(class);
        }
        self.parser.expect(Kind::RightBrace, "Expect '}' after class body.");
        self.pop();
        self.count_bytes(1);

        if inherits {
            self.end_block();
        }
        self.class_inherits = enclosing;
    }

    fn method(&mut self, class: Reg) {
        let text = self.parser.expect(Kind::Identifier, "Expect method name.");
        let name = self.constant_name(text);
        self.function(if name == INIT { FunctionKind::Initializer } else { FunctionKind::Method });
        let src = self.pop();
        self.emit(Op::Method { class, name, src });
        self.count_bytes(2);
    }
}
