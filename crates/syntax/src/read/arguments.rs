//! The grammar of arguments that are no numbers: lists, and the index of Maple's `RootOf`.

use super::System;
use super::parser::{Parsed, Parser};
use super::token::Token;
use crate::expr::lists::{self, LIST};
use crate::{Comparison, Expr, ExprError, Kind};

impl Parser<'_> {
    /// The arguments of a function whose name the reader gives no meaning. Each may be a list.
    pub fn arguments(&mut self, name: &str) -> Result<Vec<Expr>, ExprError> {
        if !self.lexer.dialect.is_input() {
            return self.list();
        }
        let may_group = self.token != Token::Open(']') && !self.named().is_program();
        let arguments = self.list_of(Self::argument)?;
        for (place, argument) in arguments.iter().enumerate() {
            let span = crate::span(argument);
            let is_spelt =
                self.lexer.text.get(span.clone()).is_some_and(|text| text.contains(LIST));
            let Some(items) = lists::items(argument).filter(|_| !is_spelt) else { continue };
            if may_group && arguments.len() == 1 && items.len() == 1 {
                return Ok(items.to_vec());
            }
            if let Some(objection) = lists::objection(name, &arguments[..place], items) {
                return Err(ExprError::new(objection).at(span));
            }
        }
        Ok(arguments)
    }

    fn argument(&mut self) -> Parsed {
        let start = self.lexer.start;
        let is_tex_group = self.lexer.latex && self.lexer.text[start..].starts_with('{');
        if is_tex_group || !self.at_collection() {
            return self.sum();
        }
        let items = self.nested(|parser| parser.list_of(Self::argument))?;
        self.node(Kind::Call(LIST.into(), items), start)
    }

    /// Whether the arguments that come next end in `index = k`.
    pub fn has_root_index(&self) -> bool {
        let mut ahead = self.lexer.clone();
        let mut open = 1;
        while open > 0 {
            match ahead.next_token() {
                Ok(Token::Open(_)) => open += 1,
                Ok(Token::Close(_)) => open -= 1,
                Ok(Token::Name(name)) if name == "index" && open == 1 => return true,
                Ok(Token::End) | Err(_) => break,
                Ok(_) => {}
            }
        }
        false
    }

    /// The arguments of `RootOf(p, index = k)`. The variable may stand between the two.
    pub fn maple_root(&mut self, start: usize) -> Parsed {
        self.shows(System::Maple);
        self.advance()?;
        let mut polynomial = self.sum()?;
        if self.eat(&Token::Compare(Comparison::Equal))? {
            let right = self.sum()?;
            let subtracted = self.node(Kind::Negation(right), start)?;
            polynomial = self.node(Kind::Sum(vec![polynomial, subtracted]), start)?;
        }
        self.expect(&Token::Comma, "a comma")?;
        let index = Token::Name("index".into());
        let variable = if self.token == index { None } else { Some(self.sum()?) };
        if variable.is_some() {
            self.expect(&Token::Comma, "a comma")?;
        }
        let variable = variable.map_or("_Z".into(), |variable| variable.to_string());
        if !polynomial.symbols().any(|symbol| symbol == variable) {
            let message = format!("this polynomial does not have the variable `{variable}`");
            return Err(ExprError::new(message).at(crate::span(&polynomial)));
        }
        self.expect(&index, "`index`")?;
        self.expect(&Token::Compare(Comparison::Equal), "`=`")?;
        let number = self.sum()?;
        self.expect(&Token::Close(')'), "a closing bracket")?;
        self.node(Kind::Call("MapleRootOf".into(), vec![polynomial, number]), start)
    }
}
