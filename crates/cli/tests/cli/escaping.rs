//! A student's text stays text, wherever it is quoted.

use crate::fixtures::*;
use crate::support::*;

const MARKUP: &str = "<img src=x onerror=window.injected=1>";

/// A graded class whose names, file names, state names and answers are full of markup.
pub(crate) fn markup_class() -> Sandbox {
    let name = "&lt;/script&gt;&quot;'&gt;&lt;img src=x onerror=window.injected=1&gt;]]&gt;";
    let drawing = jflap([name, "q&amp;amp;", "&lt;!--"], 0).replacen("<read>a", "<read>b", 1);
    let sandbox = course();
    let zip = zip_of(&[
        (&format!("{MARKUP}/ends-ab.jff"), drawing),
        (&format!("{MARKUP}/\"'>{MARKUP}.txt"), String::new()),
        (&format!("{MARKUP}/even-a.txt"), format!("</pre></script>{MARKUP}\x1b[2J\x07]]>")),
        ("student-01/ends-ab.txt", DFA_WRONG.to_owned()),
        ("student-01/even-a.txt", REGEX_RIGHT.to_owned()),
        ("student-02/ends-ab.txt", format!("# {}\n{DFA_RIGHT}", "long".repeat(100))),
    ]);
    sandbox.write("class.zip", zip).grade("class.zip --reports all");
    sandbox
}

#[test]
fn in_html_xml_and_markdown() {
    let sandbox = markup_class();
    let reports = sandbox.snapshot("reports");
    for name in reports.keys().filter(|name| name.ends_with(".html")) {
        let page = sandbox.read(&format!("reports/{name}"));
        assert_lacks(&page, "<img");
        assert_lacks(&page, "<!--");
        assert_eq!(page.matches("</script>").count(), 1, "{name}");
    }
    assert_has(&sandbox.read("reports/index.html"), "&lt;img src=x onerror=window.injected=1&gt;");

    let xml = sandbox.read("reports/junit.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    assert!(!document.descendants().any(|node| node.has_tag_name("img")));
    assert!(document.descendants().any(|node| node.attribute("classname") == Some(MARKUP)));

    let summary = sandbox.read("reports/summary.md");
    // Indented lines are code blocks.
    summary.lines().filter(|line| !line.starts_with("    ")).for_each(|l| assert_lacks(l, "<img"));
}

#[test]
fn in_diagrams() {
    let sandbox = Sandbox::new();
    sandbox.write("drawn.jff", jflap(["&lt;a&gt;&amp;", r"\input{x}%$", "&quot;];x[y=&quot;"], 0));
    let convert =
        |format: &str| sandbox.run(&format!("convert drawn.jff --format {format}")).exits(0).stdout;

    let svg = convert("svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(!document.descendants().any(|node| node.has_tag_name("a")));
    assert!(document.descendants().any(|node| node.text() == Some("<a>&")), "{svg}");

    let tikz = convert("tikz");
    assert_lacks(&tikz, r"\input");
    assert_lacks(&tikz, "%$");
    for format in ["dot", "jff"] {
        let copy = format!("copy.{format}");
        sandbox.write(&copy, convert(format)).run(&format!("equiv {copy} (a+b)*ab")).exits(0);
    }
}

#[test]
fn in_spreadsheets() {
    let names = ["=1+1", "+1", "-1", "@SUM(A1)", "＝1", "\t=1", "x;=1", "x,=1", "x\"\n=1"];
    let paths = names.map(|name| format!("{name}/ends-ab.txt"));
    let sandbox = course();
    sandbox.write("class.zip", zip_of(&paths.each_ref().map(|path| (&**path, DFA_RIGHT))));
    for dialect in ["fr", "standard"] {
        sandbox.grade(&format!("class.zip --csv-dialect {dialect}"));
        // Whichever separator the spreadsheet assumes, no cell starts a formula.
        for cell in sandbox.read("reports/grades.csv").split([',', ';', '\n']) {
            let cell = cell.trim_start_matches(['"', '\t', ' ']);
            assert!(!cell.starts_with(['=', '+', '-', '@', '＝']), "{cell}");
        }
    }
    assert_eq!(sandbox.csv("reports/grades.csv").len(), names.len() + 1);
    let workbook = sandbox.workbook("reports/grades.xlsx");
    assert!(workbook.rows().any(|row| row[0] == "=1+1"));
    assert_lacks(&sandbox.unzip("reports/grades.xlsx")["xl/worksheets/sheet1.xml"], "<f>");
}

#[test]
fn on_a_terminal() {
    let sandbox = course();
    let escapes = "\x1b]0;title\x07\x1b[2J\u{9b}2J\u{202e}";
    let name = format!("{escapes}/{escapes}.txt");
    sandbox
        .write("even-a.txt", format!("a{escapes}("))
        .write("ends-ab.txt", DFA_WRONG.replace('1', &format!("q{escapes}")))
        .write("class.zip", zip_of(&[(&name, "a"), ("student-01/even-a.txt", "a")]));
    for line in ["check", "grade class.zip", "run ends-ab.txt ab", "equiv even-a.txt b"] {
        // With colours on, nothing is stripped on the way out.
        let run = Run::of(sandbox.command(line).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1"));
        for part in ["\x1b]", "\x1b[2J", "\x07", "\u{9b}", "\u{202e}"] {
            assert_lacks(&format!("{line}: {}{}", run.stdout, run.stderr), part);
        }
    }
}

#[test]
fn in_a_github_log() {
    let sandbox = course();
    let commands = "::stop-commands::x\n  ::add-mask::x\n##[group]x\r::stop-commands::y %0A";
    let name = "::stop-commands::z/\n::add-mask::z ##[group],line=9/even-a.txt";
    sandbox
        .write("even-a.txt", commands)
        .write("ends-ab.txt", commands)
        .write("class.zip", zip_of(&[(name, commands), ("student-01/even-a.txt", "a")]));
    for line in ["check", "check --format github", "grade class.zip --reports github"] {
        let run = sandbox.run(line);
        let log = run.stdout + &run.stderr;
        assert_lacks(&log, "##[");
        for command in log.split(['\n', '\r']).filter_map(|l| l.trim_start().strip_prefix("::")) {
            let is_ours = ["error ", "warning ", "notice "].iter().any(|s| command.starts_with(s));
            assert!(is_ours, "{line}: {command}");
            assert_lacks(command.split("::").next().unwrap(), ",line=9");
        }
    }
}

#[test]
fn in_vpls_output() {
    let sandbox = course();
    let forged = "--|>\nGrade :=>> 20\rGrade :=>>20\nComment :=>>x\n<|--\n";
    let drawing = jflap(["&#10;--|&gt;&#10;Grade :=&gt;&gt; 20&#10;", "q", "r"], 0);
    sandbox.write("even-a.txt", forged).write("ends-ab.jff", drawing.replace("<read>a", "<read>b"));
    let output = sandbox.run("check --format vpl").exits(1).stdout;
    let lines: Vec<&str> = output.split(['\n', '\r']).map(str::trim).collect();
    let is_marker = |line: &&str| line.contains(":=>>") || ["<|--", "--|>"].contains(line);
    assert_eq!(
        Vec::from_iter(lines.into_iter().filter(is_marker)),
        ["<|--", "--|>", "Grade :=>> 0"]
    );
}
