//! The order of arguments and of parameters.

use super::grammar::{Argument, Arguments, NamedExpression, Parameter};
use super::{Checked, refuse};

pub fn call(call: &Arguments<'_>) -> Checked {
    match call {
        Arguments::List(list) => arguments(list),
        Arguments::Generator(..) => Ok(()),
    }
}

pub fn arguments(list: &[Argument<'_>]) -> Checked {
    let (mut after_keyword, mut after_unpacked) = (false, false);
    for argument in list {
        match argument {
            Argument::Positional(value) if after_keyword || after_unpacked => {
                return refuse(start(value), "a positional argument cannot follow a keyword one");
            }
            Argument::Starred(value) if after_unpacked => {
                return refuse(value.span().start, "a `*` argument cannot follow a `**` one");
            }
            Argument::Positional(_) | Argument::Starred(_) => {}
            Argument::Keyword(..) => after_keyword = true,
            Argument::Unpacked(_) => after_unpacked = true,
        }
    }
    Ok(())
}

fn start(value: &NamedExpression<'_>) -> usize {
    match value {
        NamedExpression::Assignment(name, _) => name.span().start,
        NamedExpression::Expression(value) => value.span().start,
    }
}

pub fn parameters(list: &[Parameter<'_>]) -> Checked {
    let (mut after_default, mut after_slash, mut after_star) = (false, false, false);
    for (index, parameter) in list.iter().enumerate() {
        let next = list.get(index + 1);
        let fault = match parameter {
            Parameter::Named(_, _, None, _) if after_default && !after_star => {
                "a parameter with no default cannot follow one that has a default"
            }
            Parameter::Slash(_) if index == 0 => "`/` needs a parameter before it",
            Parameter::Slash(_) if after_slash => "`/` may stand only once",
            Parameter::Slash(_) if after_star => "`/` must come before `*`",
            Parameter::Star(..) if after_star => "`*` may stand only once",
            Parameter::Star(None, _) if !matches!(next, Some(Parameter::Named(..))) => {
                "a bare `*` needs a named parameter after it"
            }
            Parameter::DoubleStar(..) if next.is_some() => "a `**` parameter must be the last",
            _ => {
                after_default |= matches!(parameter, Parameter::Named(_, _, Some(_), _));
                after_slash |= matches!(parameter, Parameter::Slash(_));
                after_star |= matches!(parameter, Parameter::Star(..));
                continue;
            }
        };
        return refuse(parameter.span().start, fault);
    }
    Ok(())
}
