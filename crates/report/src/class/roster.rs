//! A class list: it adds the absent students, and gives the others their identifiers.

use nerode_formats::simple_key;

use super::only_one;
use crate::{Class, Notice, NoticeKind, Origin};

const FULL_NAME: [&str; 8] = [
    "fullname",
    "nomcomplet",
    "student",
    "etudiant",
    "eleve",
    "studentname",
    "nomprenom",
    "prenomnom",
];
const LAST_NAME: [&str; 6] = ["nom", "lastname", "surname", "nomdefamille", "familyname", "name"];
const FIRST_NAME: [&str; 3] = ["prenom", "firstname", "givenname"];
/// In order of preference.
const IDS: [&str; 22] = [
    "id",
    "idnumber",
    "numerodidentification",
    "studentid",
    "studentnumber",
    "numeroetudiant",
    "numerodetudiant",
    "netudiant",
    "noetudiant",
    "numero",
    "matricule",
    "identifier",
    "identifiant",
    "rosteridentifier",
    "login",
    "username",
    "nomdutilisateur",
    "githubusername",
    "email",
    "emailaddress",
    "courriel",
    "adressedecourriel",
];

pub struct Roster(Vec<Person>);

struct Person {
    name: String,
    id: Option<String>,
    /// What a folder of theirs may be called.
    keys: Vec<String>,
}

impl Roster {
    /// `None` unless some row has headings for a name or an identifier, or there is a single column.
    pub fn new(rows: &[Vec<String>]) -> Option<Self> {
        let is_heading = |cell: &String| {
            FULL_NAME.iter().chain(&LAST_NAME).chain(&IDS).any(|known| simple_key(cell) == *known)
        };
        let Some(top) = rows.iter().take(10).position(|row| row.iter().any(is_heading)) else {
            let person = |row: &Vec<String>| Person {
                name: row[0].clone(),
                id: None,
                keys: vec![simple_key(&row[0]), sorted_words(&row[0])],
            };
            return rows
                .iter()
                .all(|row| row.len() == 1)
                .then(|| Self(rows.iter().map(person).collect()));
        };
        let columns = |names: &[&str]| -> Vec<usize> {
            names
                .iter()
                .filter_map(|name| rows[top].iter().position(|cell| simple_key(cell) == *name))
                .collect()
        };
        let (full, first, last, ids) =
            (columns(&FULL_NAME), columns(&FIRST_NAME), columns(&LAST_NAME), columns(&IDS));
        let person =
            |row: &Vec<String>| {
                let cells = |columns: &[usize]| -> Vec<String> {
                    columns
                        .iter()
                        .filter_map(|&at| row.get(at))
                        .filter(|cell| !cell.is_empty())
                        .cloned()
                        .collect()
                };
                let (ids, parts) =
                    (cells(&ids), [cells(&first).first().cloned(), cells(&last).first().cloned()]);
                let parts: Vec<String> = parts.into_iter().flatten().collect();
                let name = cells(&full)
                    .first()
                    .cloned()
                    .or((!parts.is_empty()).then(|| parts.join(" ")))
                    .or(ids.first().cloned())?;
                let mut keys = vec![
                    simple_key(&name),
                    sorted_words(&name),
                    parts.iter().rev().map(|part| simple_key(part)).collect(),
                ];
                keys.extend(ids.iter().flat_map(|id| {
                    [simple_key(id), simple_key(id.split('@').next().unwrap_or(id))]
                }));
                keys.retain(|key| !key.is_empty());
                Some(Person { name, id: ids.into_iter().next(), keys })
            };
        Some(Self(
            rows[top + 1..]
                .iter()
                .filter_map(person)
                .filter(|person| person.name != "Points Possible")
                .collect(),
        ))
    }

    /// Everyone's identifier, or else name.
    pub fn identities(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|person| person.id.as_deref().unwrap_or(&person.name))
    }

    /// The identifier of the one person that a submission can be from.
    pub fn identify(&self, name: &str, origin: &Origin) -> Option<&str> {
        self.identities().nth(self.find(name, origin)?)
    }

    /// A name matches in any order of its words; a repository such as `tp1-login` matches by its end.
    fn find(&self, name: &str, origin: &Origin) -> Option<usize> {
        let canvas_id =
            if let Origin::Canvas { id: Some(id) } = origin { Some(id.to_string()) } else { None };
        let endings = name.match_indices(['-', '_']).map(|(at, _)| simple_key(&name[at..]));
        let mut keys = [simple_key(name), sorted_words(name)]
            .into_iter()
            .chain(canvas_id)
            .chain(endings.filter(|key| key.len() > 3 || key.parse::<u32>().is_err()));
        only_one(&self.0, |person| person.name == name || person.id.as_deref() == Some(name))
            .or_else(|| keys.find_map(|key| only_one(&self.0, |person| person.keys.contains(&key))))
    }
}

fn sorted_words(name: &str) -> String {
    let mut words: Vec<String> = name
        .split([' ', ',', '_', '-', '.', '\u{a0}'])
        .map(simple_key)
        .filter(|word| !word.is_empty())
        .collect();
    words.sort_unstable();
    words.join(" ")
}

impl Class<'_> {
    pub fn apply_roster(&mut self, roster: &Roster) {
        let mut is_present = vec![false; roster.0.len()];
        for student in &mut self.students {
            match roster.find(&student.name, &student.origin) {
                Some(at) => (student.id, is_present[at]) = (roster.0[at].id.clone(), true),
                None => self.notices.push(Notice::new(
                    Some(&student.name),
                    None,
                    NoticeKind::NotOnRoster,
                )),
            }
        }
        for (person, _) in roster.0.iter().zip(is_present).filter(|(_, is_present)| !is_present) {
            self.add_absent(&person.name, person.id.clone());
        }
    }
}
