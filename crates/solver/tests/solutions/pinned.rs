//! A seed gives the same exercise in every release, or students would be marked on another one than
//! they were set. A failure here is mended in the generator, never in `pinned.txt`.

use nerode_solver::{Difficulty, Kind, generate};

use crate::support::exercise;

#[test]
fn every_generator_still_gives_its_pinned_exercises() {
    let mut pinned = Vec::new();
    for section in include_str!("pinned.txt").split("=== ").skip(1) {
        let (heading, text) = section.split_once('\n').expect("a heading");
        let [kind, difficulty, seed] = heading.split(' ').collect::<Vec<_>>()[..] else {
            panic!("not a kind, a difficulty and a seed: {heading}");
        };
        let kind = Kind::named(kind).expect("a kind");
        let difficulty = Difficulty::named(difficulty).expect("a difficulty");
        let drawn = generate(kind, difficulty, seed.parse().expect("a seed")).expect("a generator");
        assert_eq!(drawn.text.trim_end(), text.trim_end(), "{heading}");
        pinned.push((kind, difficulty));
    }
    for kind in Kind::all() {
        for (level, difficulty) in Difficulty::NAMES {
            assert_eq!(
                pinned.contains(&(kind, difficulty)),
                kind.can_be_generated(),
                "{kind:?} {level}"
            );
        }
    }
}

#[test]
fn students_still_get_their_pinned_variants() {
    let sample = exercise("id = 'subsets'\nkind = 'regex-to-dfa'\nvariant.seed = 7");
    let texts = [None, Some("student-01"), Some("Zoé Martin")]
        .map(|student| sample.for_student(student).stated().expect("a given").text().to_owned());
    assert_eq!(texts, ["c(b* + ca*)", "cb + (ac)*", "(ca)*ba"]);
}
