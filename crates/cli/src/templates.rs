//! The files that `init` and `publish` start a repository with.

use nerode_report::Lang;

/// Each file's name, and its English and French contents.
type Template = (&'static str, [&'static str; 2]);

macro_rules! template {
    ($name:literal, $file:literal) => {
        ($name, [include_str!(concat!("../templates/", $file)); 2])
    };
    ($name:literal, translated $file:literal) => {
        (
            $name,
            [
                include_str!(concat!("../templates/en/", $file)),
                include_str!(concat!("../templates/fr/", $file)),
            ],
        )
    };
}

const INSTALL: Template = template!("ci/install-nerode.sh", "ci/install-nerode.sh");

const COURSE: [Template; 12] = [
    template!("README.md", translated "teacher.md"),
    template!(".gitignore", "gitignore"),
    template!("exercises/course.toml", translated "course.toml"),
    template!("exercises/sheet-1.toml", translated "sheet-1.toml"),
    template!("submissions/student-01/ends-ab.txt", "answers/ends-ab-right.txt"),
    template!("submissions/student-01/subsets.txt", "answers/subsets-right.txt"),
    template!("submissions/student-01/even-a.txt", "answers/even-a-right.txt"),
    template!("submissions/student-02/ends-ab.txt", "answers/ends-ab-wrong.txt"),
    template!("submissions/student-02/subsets.txt", "answers/subsets-wrong.txt"),
    template!(".github/workflows/nerode.yml", "ci/course-github.yml"),
    template!(".gitlab-ci.yml", "ci/course-gitlab.yml"),
    INSTALL,
];

const STUDENT: [Template; 4] = [
    template!("README.md", translated "student.md"),
    template!(".github/workflows/nerode.yml", "ci/student-github.yml"),
    template!(".gitlab-ci.yml", "ci/student-gitlab.yml"),
    INSTALL,
];

fn in_language(templates: &[Template], lang: Lang) -> Vec<(String, String)> {
    templates
        .iter()
        .map(|(name, contents)| {
            ((*name).to_owned(), contents[usize::from(lang == Lang::Fr)].to_owned())
        })
        .collect()
}

pub(crate) fn course(lang: Lang) -> Vec<(String, String)> {
    [
        in_language(&COURSE, lang),
        vec![("nerode.schema.json".to_owned(), nerode_solver::spec_schema())],
    ]
    .concat()
}

pub(crate) fn student(lang: Lang) -> Vec<(String, String)> {
    in_language(&STUDENT, lang)
}
