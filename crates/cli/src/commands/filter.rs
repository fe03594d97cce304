//! `nerode run --lines`: the lines of a file that hold a word of the language, as egrep finds them.

use std::io::Read;
use std::ops::Range;
use std::path::Path;

use nerode_core::{Alphabet, Finder, Letter};
use nerode_formats::{IssueKind, Source};
use nerode_report::{Lang, messages, say};

use crate::args::Common;
use crate::failure::{Failure, Outcome, Status};
use crate::input::{self, Inputs, Reading};
use crate::output;

pub(super) fn filter(
    pattern: &str,
    file: &Path,
    only_matching: bool,
    reading: &Reading,
    common: &Common,
) -> Outcome {
    let lang = crate::course::settings(common).1;
    let text = read(file, lang)?;
    if let Some(sign) =
        unsupported(pattern).filter(|_| !reading.is_glob() && !Path::new(pattern).is_file())
    {
        return Err(Failure::new(
            say!(
                lang,
                "`{sign}` is not supported: word boundaries and back-references have no automaton here",
                "`{sign}` n'est pas pris en charge : les limites de mot et les références arrière n'ont pas d'automate ici"
            ),
            lang,
        ));
    }
    // With the pattern's own letters in the alphabet, `eps` is three of them, as it is for grep.
    let characters: std::collections::BTreeSet<char> = text
        .text()
        .chars()
        .filter(|&c| c != '\n')
        .chain(pattern.chars().filter(char::is_ascii_alphabetic))
        .collect();
    let alphabet = Alphabet::new(characters.into_iter().map(String::from));
    // Anchors belong to each alternative, so each has a finder of its own.
    let branches =
        if Path::new(pattern).is_file() { vec![pattern] } else { reading.alternatives(pattern) };
    let finders = branches.into_iter().map(|branch| {
        let (at_start, rest) =
            branch.strip_prefix('^').map_or((reading.is_glob(), branch), |rest| (true, rest));
        let (at_end, rest) = rest
            .strip_suffix('$')
            .filter(|rest| !rest.ends_with('\\'))
            .map_or((reading.is_glob(), rest), |rest| (true, rest));
        let Inputs { inputs: [input], alphabet, .. } =
            reading.read_pattern(if rest.is_empty() { "ε" } else { rest }, &alphabet, common)?;
        Ok((
            Finder::new(input.automaton.nfa(), at_start, at_end, &mut input::budget())
                .map_err(|_| input::too_large(lang))?,
            alphabet,
        ))
    });
    let finders = finders.collect::<Outcome<Vec<_>>>()?;

    let mut found = String::new();
    let mut has_match = false;
    for line in text.text().lines() {
        let characters: Vec<char> = line.chars().collect();
        let Some(matches) = matches(&finders, &characters, only_matching) else { continue };
        has_match = true;
        found.extend(
            matches.into_iter().flat_map(|range| characters[range].iter().copied().chain(['\n'])),
        );
    }
    output::emit(&found, lang).map(|()| Status::fine_if(has_match))
}

/// An escape that grep gives a meaning to, and that would be taken for a plain letter here.
fn unsupported(pattern: &str) -> Option<String> {
    let mut characters = pattern.chars();
    let mut escaped =
        std::iter::from_fn(|| characters.find(|&c| c == '\\').and_then(|_| characters.next()));
    escaped.find(|c| matches!(c, 'b' | 'B' | '<' | '>' | '1'..='9')).map(|c| format!("\\{c}"))
}

fn read(file: &Path, lang: Lang) -> Outcome<Source> {
    let mut bytes = Vec::new();
    let read = if file == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(file).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| Failure::reading(file, error, lang))?;
    Source::decode(bytes).map_err(|kind| {
        Failure::reading(file, messages::reading(&IssueKind::Unsupported(kind), lang).text, lang)
    })
}

/// What to print of a line that matches: all of it, or each match that is not empty.
fn matches(
    finders: &[(Finder, Alphabet)],
    line: &[char],
    only_matching: bool,
) -> Option<Vec<Range<usize>>> {
    let scans: Vec<(&Finder, Vec<Letter>, Vec<bool>)> = finders
        .iter()
        .map(|(finder, alphabet)| {
            let letters: Vec<Letter> =
                line.iter().filter_map(|c| alphabet.letter(c.encode_utf8(&mut [0; 4]))).collect();
            let starts = finder.starts(&letters);
            (finder, letters, starts)
        })
        .collect();
    scans.iter().any(|(.., starts)| starts.contains(&true)).then_some(())?;
    if !only_matching {
        return Some(std::iter::once(0..line.len()).collect());
    }
    let (mut ranges, mut start) = (Vec::new(), 0);
    while start < line.len() {
        let ends = scans
            .iter()
            .filter(|(.., starts)| starts[start])
            .map(|(finder, letters, _)| finder.longest(letters, start).end);
        let end = ends.max().filter(|&end| end > start);
        ranges.extend(end.map(|end| start..end));
        start = end.unwrap_or(start + 1);
    }
    Some(ranges)
}
