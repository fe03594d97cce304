//! Systems of linear equations, with the unknowns on either side.

use std::collections::BTreeSet;

use nerode_core::{LinearForm, Orientation, Regex, StateId, Word};
use nerode_formats::{Notation, write};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use crate::inputs::{for_each_alphabet, letter, read, regex};
use crate::oracle::denoted;

/// `X1` begins `X10`, which matters when 0 is a letter.
const NAMES: [[&str; 3]; 3] = [["X0", "X1", "X10"], ["L", "L1", "L2"], ["Xp", "Xq", "Xq'"]];

fn system(letters: usize) -> impl Strategy<Value = (usize, bool, Vec<LinearForm>)> {
    let coefficient =
        prop_oneof![3 => letter(letters).prop_map(Regex::Letter), 1 => regex(letters)];
    let term = (coefficient, option::weighted(0.7, (0..3usize).prop_map(StateId::new)));
    let form = vec(term, 0..4).prop_map(|terms| {
        let mut form = LinearForm::constant(Regex::Empty);
        terms.into_iter().for_each(|(coefficient, unknown)| form.add_term(coefficient, unknown));
        form
    });
    (0..NAMES.len(), any::<bool>(), vec(form, 3))
}

/// Each short word of each coefficient, with its unknown.
fn monomials(form: &LinearForm) -> BTreeSet<(Word, Option<StateId>)> {
    let expand = |(regex, unknown)| denoted(regex).into_iter().map(move |word| (word, unknown));
    form.terms().flat_map(expand).collect()
}

fn keeps_its_terms(orientation: Orientation) {
    for_each_alphabet(system, |alphabet, (names, is_posix, forms)| {
        let names = NAMES[names].map(String::from);
        let notation = if is_posix { Notation::Posix } else { Notation::Textbook };
        let line = |(name, form)| {
            format!("{name} = {}\n", write::equation(form, orientation, &names, alphabet, notation))
        };
        let text: String = names.iter().zip(&forms).map(line).collect();
        let back = read(&text, alphabet, notation, |reader| reader.equations(&[]))?;
        prop_assert_eq!(&back.names, &names, "\n{}", text);
        prop_assert!(back.orientation.is_none_or(|side| side == orientation), "side of\n{}", text);
        let found = back.system().equations;
        prop_assert!(found.iter().map(monomials).eq(forms.iter().map(monomials)), "\n{}", text);
        Ok(())
    });
}

#[test]
fn a_right_linear_system_keeps_its_terms() {
    keeps_its_terms(Orientation::Right);
}

#[test]
fn a_left_linear_system_keeps_its_terms() {
    keeps_its_terms(Orientation::Left);
}
