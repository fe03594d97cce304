//! Moodle's offline grading worksheet: read as downloaded, written back ready to upload.

use nerode_formats::simple_key;
use nerode_solver::Lang;

use crate::class::out_of;
use crate::grades::to_csv;
use crate::{Class, CsvDialect, Notice, NoticeKind, Origin, Student, number, say};

type Names = [&'static str; 2];

const IDENTIFIER: Names = ["Identifier", "Identifiant"];
const GRADE: Names = ["Grade", "Note"];
const MODIFIED: Names = ["Last modified (grade)", "Dernière modification (note)"];
const COMMENTS: Names = ["Feedback comments", "Feedback par commentaires"];
const FULL_NAME: Names = ["Full name", "Nom complet"];
const ID_NUMBER: Names = ["ID number", "Numéro d'identification"];
const GROUP: Names = ["Group", "Groupe"];
const MAXIMUM: Names = ["Maximum Grade", "Note maximale"];
const SCALE: Names = ["Scale", "Barème"];

const FRENCH_MONTHS: [&str; 12] = [
    "janvier",
    "fevrier",
    "mars",
    "avril",
    "mai",
    "juin",
    "juillet",
    "aout",
    "septembre",
    "octobre",
    "novembre",
    "decembre",
];

pub struct Worksheet {
    headings: Vec<String>,
    /// The same headings, or what the teacher says a customised one stands for.
    meanings: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Worksheet {
    /// `renamed` pairs a standard heading with the site's own. The error says what the file lacks.
    pub fn new(
        mut rows: Vec<Vec<String>>,
        renamed: &[(String, String)],
        lang: Lang,
    ) -> Result<Self, String> {
        let meaning = |heading: &String| {
            simple_key(
                renamed
                    .iter()
                    .find(|(_, own)| simple_key(own) == simple_key(heading))
                    .map_or(heading, |(standard, _)| standard),
            )
        };
        let is_header = |row: &Vec<String>| {
            row.iter().any(|cell| IDENTIFIER.map(simple_key).contains(&meaning(cell)))
        };
        let top = rows.iter().position(is_header).unwrap_or(0);
        let headings = rows.drain(..rows.len().min(top + 1)).next_back().unwrap_or_default();
        let worksheet = Self { meanings: headings.iter().map(meaning).collect(), headings, rows };
        if let Some([en, fr]) = [IDENTIFIER, GRADE, MODIFIED]
            .into_iter()
            .find(|&names| worksheet.column(names).is_none())
        {
            return Err(say!(
                lang,
                "this is not a Moodle grading worksheet: it has no column `{en}` or `{fr}`; if your site renamed it, add `--column \"{en}=its name\"`",
                "ceci n'est pas un formulaire d'évaluation Moodle : il n'a pas de colonne `{fr}` ou `{en}` ; si votre site l'a renommée, ajoutez `--column \"{fr}=son nom\"`"
            ));
        }
        if worksheet.column(SCALE).is_some() {
            return Err(say!(
                lang,
                "this assignment is graded on a scale of labels, and nerode gives points: set its grade type to points",
                "ce devoir est noté avec un barème, alors que nerode donne des points : choisissez le type de note « Point »"
            ));
        }
        let mut maxima = worksheet.rows.iter().map(|row| worksheet.cell(row, MAXIMUM));
        match maxima.find(|maximum| !maximum.is_empty() && decimal(maximum).is_none()) {
            Some(maximum) => Err(say!(
                lang,
                "the maximum grade {cell} is not a number",
                "la note maximale {cell} n'est pas un nombre",
                cell = crate::messages::code(maximum)
            )),
            None => Ok(worksheet),
        }
    }

    fn column(&self, names: Names) -> Option<usize> {
        self.meanings.iter().position(|meaning| names.map(simple_key).contains(meaning))
    }

    fn cell<'r>(&self, row: &'r [String], names: Names) -> &'r str {
        self.column(names).and_then(|at| row.get(at)).map_or("", String::as_str)
    }

    /// For each row, its submission. Since Moodle 4.1 a group's folder bears the group's id, which may
    /// equal some participant's, so a folder named after a group is matched by that name alone.
    fn owners(&self, class: &Class) -> Vec<Result<Option<usize>, String>> {
        let groups: Vec<&str> = self.rows.iter().map(|row| self.cell(row, GROUP)).collect();
        let labels: Vec<String> = groups.iter().map(|group| archive_label(group)).collect();
        let find = |wanted: &dyn Fn(&String, Option<u64>) -> bool| {
            class.students.iter().position(|student| matches!(&student.origin, Origin::Moodle { label, id } if wanted(label, *id)))
        };
        let owner = |(at, row): (usize, &Vec<String>)| {
            let participant = self
                .cell(row, IDENTIFIER)
                .trim_start_matches(|c: char| !c.is_ascii_digit())
                .parse()
                .ok();
            match find(&|label, _| !label.is_empty() && *label == labels[at]) {
                Some(_)
                    if labels
                        .iter()
                        .zip(&groups)
                        .any(|(label, group)| *label == labels[at] && *group != groups[at]) =>
                {
                    Err(labels[at].clone())
                }
                Some(team) => Ok(Some(team)),
                None => Ok(find(&|label, id| {
                    id.is_some() && id == participant && !labels.contains(label)
                })),
            }
        };
        self.rows.iter().enumerate().map(owner).collect()
    }

    /// Adds to the class the students of the worksheet who handed nothing in, and their ID numbers.
    pub fn enrol(&self, class: &mut Class) {
        let owners = self.owners(class);
        for (row, owner) in self.rows.iter().zip(&owners) {
            let id = Some(self.cell(row, ID_NUMBER).to_owned()).filter(|id| !id.is_empty());
            let name = [FULL_NAME, IDENTIFIER]
                .map(|names| self.cell(row, names))
                .into_iter()
                .find(|name| !name.is_empty())
                .unwrap_or_default();
            match *owner {
                Ok(Some(at)) if owners.iter().filter(|other| *other == owner).count() == 1 => {
                    class.students[at].id = class.students[at].id.take().or(id)
                }
                Ok(None)
                    if !class.students.iter().any(|student| {
                        student.origin == Origin::Absent
                            && (student.name == name || id.is_some() && student.id == id)
                    }) =>
                {
                    class.add_absent(name, id)
                }
                _ => {}
            }
        }
    }

    /// The rows that have a submission, under the worksheet's own headings and identifiers, and what
    /// the teacher should know of the others.
    pub fn filled(&self, class: &Class) -> (String, Vec<Notice>) {
        let kept: Vec<Names> = [IDENTIFIER, GRADE, MODIFIED, COMMENTS]
            .into_iter()
            .filter(|&names| self.column(names).is_some())
            .collect();
        let mut rows = vec![
            kept.iter()
                .filter_map(|&names| self.column(names))
                .map(|at| self.headings[at].clone())
                .collect(),
        ];
        let (owners, mut notices) = (self.owners(class), Vec::new());
        for (row, owner) in self.rows.iter().zip(&owners) {
            match owner {
                Ok(Some(at)) => rows.push(
                    self.row(row, class, &class.students[*at])
                        .into_iter()
                        .take(kept.len())
                        .collect(),
                ),
                Ok(None) => {}
                Err(label) => {
                    notices.push(Notice::new(None, None, NoticeKind::GroupsCollide(label.clone())))
                }
            }
        }
        for (at, student) in class
            .students
            .iter()
            .enumerate()
            .filter(|(_, student)| student.origin != Origin::Absent)
        {
            let kind = if owners.contains(&Ok(Some(at))) {
                student.is_pending().then_some(NoticeKind::GradeLeftBlank)
            } else {
                Some(NoticeKind::NotOnWorksheet)
            };
            notices.extend(kind.map(|kind| Notice::new(Some(&student.name), None, kind)));
        }
        notices.dedup();
        (to_csv(rows, CsvDialect::Standard), notices)
    }

    /// A decimal point is read rightly in every language, and a blank grade is skipped.
    fn row(&self, row: &[String], class: &Class, student: &Student) -> [String; 4] {
        let maximum = decimal(self.cell(row, MAXIMUM)).unwrap_or(class.maximum());
        let grade = if student.is_pending() {
            String::new()
        } else {
            number(out_of(student.total(), class.points(), maximum), Lang::En)
        };
        let modified = self.cell(row, MODIFIED);
        [
            self.cell(row, IDENTIFIER).to_owned(),
            grade,
            iso_date(modified).unwrap_or_else(|| modified.to_owned()),
            super::moodle::comment(class, student),
        ]
    }
}

fn decimal(text: &str) -> Option<f64> {
    text.replace(',', ".")
        .replace([' ', '\u{a0}', '\u{202f}'], "")
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number > 0.0)
}

/// A name as Moodle spells it in an archive.
fn archive_label(name: &str) -> String {
    let kept = name.chars().filter(|&c| !c.is_control() && !"&<>\"`|':\\/".contains(c));
    kept.map(|c| match c {
        '_' => ' ',
        '*' | '?' => '_',
        _ => c,
    })
    .collect::<String>()
    .trim()
    .to_owned()
}

/// `lundi 10 mars 2025, 14:05` as `2025-03-10 14:05`. Moodle cannot parse its own French dates, and
/// would then skip every student who already has a grade.
fn iso_date(text: &str) -> Option<String> {
    let words: Vec<&str> =
        text.split([' ', ',', '\u{a0}']).filter(|word| !word.is_empty()).collect();
    let [.., day, month, year, time] = words[..] else { return None };
    let month = FRENCH_MONTHS.iter().position(|name| *name == simple_key(month))? + 1;
    let (hour, minute) = time.split_once([':', 'h'])?;
    let [day, year, hour, minute] =
        [day.trim_end_matches("er"), year, hour, minute].map(|number| number.parse::<u16>().ok());
    Some(format!("{}-{month:02}-{:02} {:02}:{:02}", year?, day?, hour?, minute?))
}
