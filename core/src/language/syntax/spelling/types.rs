//! The words that name types, in C and in the languages of courses.

use crate::language::syntax::text::token::{Cause, Kind, Token, Type, Word};

/// A type word that C reserves, or that its headers define.
pub(super) fn of_c(word: &str) -> Option<Type> {
    Some(match word {
        "long" | "signed" | "int32_t" | "int64_t" => Type::Int,
        "_Bool" | "bool" => Type::Bool,
        "enum" => Type::Enum,
        "typedef" => Type::Typedef,
        "extern" => Type::Extern,
        "static" => Type::Static,
        "const" | "register" | "inline" | "_Noreturn" => Type::Neutral,
        "unsigned" | "short" | "char" | "size_t" | "int8_t" | "int16_t" => {
            Type::Unsupported(Cause::OtherInteger)
        }
        "uint8_t" | "uint16_t" | "uint32_t" | "uint64_t" => Type::Unsupported(Cause::OtherInteger),
        "float" | "double" => Type::Unsupported(Cause::Float),
        "volatile" => Type::Unsupported(Cause::Volatile),
        "struct" | "union" => Type::Unsupported(Cause::Struct),
        _ => return None,
    })
}

pub(super) fn is_type_word(token: &Token) -> bool {
    matches!(token.kind, Kind::Reserved(Word::Int | Word::Void)) || of_c(&token.text).is_some()
}

/// A type word of the courses' languages. Many programs have a variable of such a name.
pub(super) fn of_courses(word: &str) -> Option<Type> {
    Some(match &*word.to_ascii_lowercase() {
        "var" => Type::Var,
        "temp" => Type::Temporary,
        "integer" => Type::Int,
        "boolean" => Type::Bool,
        "real" => Type::Unsupported(Cause::Float),
        _ => return None,
    })
}
