//! Canvas's gradebook import.

use nerode_solver::Lang;

use crate::grades::{inert, to_csv};
use crate::{Class, CsvDialect, Notice, NoticeKind, Origin, number, printable};

/// Canvas matches students by `ID` and the assignment by its title, or by the id in `TP1 (5678)`.
/// Also returns who was left out.
pub fn canvas_gradebook(class: &Class, assignment: Option<&str>) -> (String, Vec<Notice>) {
    let row = |cells: [&str; 4]| cells.map(str::to_owned).to_vec();
    let mut rows = vec![
        row(["Student", "ID", "Section", assignment.unwrap_or(class.title())]),
        row(["Points Possible", "", "", &number(class.maximum(), Lang::En)]),
    ];
    let mut notices = Vec::new();
    for student in class.students.iter().filter(|student| student.origin != Origin::Absent) {
        let id = if let Origin::Canvas { id: Some(id) } = student.origin {
            Some(id.to_string())
        } else {
            student.id.clone()
        };
        match id {
            // A blank would erase the grade that Canvas has.
            Some(_) if student.is_pending() => {
                notices.push(Notice::new(Some(&student.name), None, NoticeKind::GradeLeftBlank))
            }
            Some(id) => rows.push(row([
                &inert(&printable(&student.name)),
                &inert(&id),
                "",
                &number(class.grade(student), Lang::En),
            ])),
            None => notices.push(Notice::new(Some(&student.name), None, NoticeKind::NoPlatformId)),
        }
    }
    (to_csv(rows, CsvDialect::Standard), notices)
}
