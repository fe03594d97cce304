//! Answers typed as they would be written on paper.

mod cells;
mod derivation;
mod equations;
mod fields;
mod grammar;
mod keywords;
mod lines;
mod list;
mod named_subsets;
mod names;
mod proof;
mod remarks;
mod residuals;
mod sets;
mod states;
mod table;
mod worksheet;

pub(crate) use cells::{group_length, offset_in, split_once_any, split_outside_brackets};
pub use derivation::Derivation;
pub(crate) use equations::is_name;
pub use equations::{Equation, Equations};
pub use fields::Field;
pub use grammar::NamedGrammar;
pub(crate) use keywords::{Keyword, is_mark};
pub use lines::comment_sign;
pub use names::{Name, name_key, set_members};
pub use proof::Inference;
pub use residuals::{ResidualLine, ResidualWork, Side};
pub use sets::{Round, StateSet};
pub use worksheet::Worksheet;
