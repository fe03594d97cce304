//! What `grade` prints about a class.

use nerode_solver::{Lang, Verdict};

use crate::messages::{self, colon, counted, mark};
use crate::text::columns;
use crate::{Class, Previous, number, printable, say};

/// A longer list goes on in the reports.
const MAX_LISTED: usize = 40;

/// A row per exercise that somebody answered, then a row per student while they are few.
pub fn summary(class: &Class) -> String {
    let lang = class.lang;
    let verdicts = Verdict::NAMES.map(|(_, verdict)| verdict);
    let headings = |first: String, last: String| {
        [first]
            .into_iter()
            .chain(verdicts.map(|verdict| messages::verdict(verdict, lang)))
            .chain([last])
            .collect::<Vec<_>>()
    };
    let count = |count: usize| if count == 0 { "·".to_owned() } else { count.to_string() };
    let mut rows =
        vec![headings(say!(lang, "exercise", "exercice"), say!(lang, "mean", "moyenne"))];
    let is_answered = |at| class.count(at, Verdict::Missing) < class.students.len();
    let answered = class.exercises.iter().enumerate().filter(|&(at, _)| is_answered(at));
    for (at, exercise) in answered {
        let mean = class.students.iter().map(|student| student.records[at].score()).sum::<f64>()
            / class.students.len() as f64;
        let counts = verdicts.map(|verdict| count(class.count(at, verdict)));
        rows.push(
            [printable(&exercise.id).into_owned()]
                .into_iter()
                .chain(counts)
                .chain([mark(mean, exercise.settings.points, lang)])
                .collect(),
        );
    }
    let unanswered = class.exercises.len() + 1 - rows.len();
    if class.students.len() <= MAX_LISTED {
        rows.extend([
            Vec::new(),
            headings(say!(lang, "student", "étudiant"), say!(lang, "grade", "note")),
        ]);
        for student in &class.students {
            let counts = verdicts.map(|verdict| {
                count(
                    student
                        .records
                        .iter()
                        .filter(|record| record.judgement().verdict == verdict)
                        .count(),
                )
            });
            let grade = mark(class.grade(student), class.maximum(), lang)
                + if student.is_pending() { " ?" } else { "" };
            rows.push(
                [printable(&student.name).into_owned()]
                    .into_iter()
                    .chain(counts)
                    .chain([grade])
                    .collect(),
            );
        }
    }
    let mut text = columns(&rows);
    if unanswered > 0 {
        let ids = class.exercises.iter().enumerate().filter(|(at, _)| !is_answered(*at));
        let exercises = match unanswered {
            ..=3 => {
                ids.map(|(_, exercise)| messages::code(&exercise.id)).collect::<Vec<_>>().join(", ")
            }
            _ => counted(unanswered, lang, ["exercise", "exercises"], ["exercice", "exercices"]),
        };
        text += &say!(
            lang,
            "\nNobody answered {exercises}; the totals still count every exercise. `--exercises` chooses one sheet.\n",
            "\nPersonne n'a répondu à {exercises} ; les totaux comptent tous les exercices. `--exercises` choisit une feuille.\n"
        );
    }
    let pending = class.entries().filter(|entry| entry.record.is_pending());
    let pending = pending.map(|entry| {
        format!(
            "{}{} {} ({})",
            entry.student.unwrap_or_default(),
            colon(lang),
            entry.exercise.id,
            messages::verdict(Verdict::Undecided, lang)
        )
    });
    text + &listing(
        &say!(lang, "To look at:", "À regarder :"),
        pending.chain(class.notices.iter().map(|notice| notice.sentence(lang))).collect(),
        lang,
    )
}

/// The marks that differ from those of the run before.
pub fn moved_marks(class: &Class, previous: &Previous) -> String {
    let lang = class.lang;
    let moved = class.entries().filter_map(|entry| {
        let (student, new) = (entry.student?, entry.record.score());
        let old = previous
            .get(student, &entry.exercise.id)
            .map(|earlier| earlier.score)
            .filter(|old| (old - new).abs() > 1e-6)?;
        Some(format!(
            "{student}  {}  {} → {}",
            entry.exercise.id,
            number(old, lang),
            number(new, lang)
        ))
    });
    let moved: Vec<String> = moved.collect();
    let heading = say!(
        lang,
        "Marks that moved since the last run:",
        "Notes modifiées depuis la dernière fois :"
    );
    moved.iter().fold(
        if moved.is_empty() { String::new() } else { format!("\n{heading}\n") },
        |text, line| text + "  " + &printable(line) + "\n",
    )
}

fn listing(heading: &str, lines: Vec<String>, lang: Lang) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let shown: String =
        lines.iter().take(MAX_LISTED).map(|line| format!("  {}\n", printable(line))).collect();
    let more = lines.len().checked_sub(MAX_LISTED).filter(|&more| more > 0).map(|more| {
        say!(
            lang,
            "  and {more} more, in the reports\n",
            "  et {more} de plus, dans les rapports\n"
        )
    });
    format!("\n{heading}\n{shown}{}", more.unwrap_or_default())
}
