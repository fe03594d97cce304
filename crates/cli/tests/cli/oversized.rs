//! No answer stalls or ends the grading of a class.

use crate::fixtures::*;
use crate::support::*;

/// 1.5 GB of one letter, in an archive of 1.5 MB.
const BOMB: &str = "
import zipfile
with zipfile.ZipFile('bomb.zip', 'w', zipfile.ZIP_DEFLATED) as archive:
    with archive.open('even-a.txt', 'w') as entry:
        for _ in range(1500):
            entry.write(b'a' * 1_000_000)
";

fn entities() -> String {
    let level = |n: usize| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10));
    let levels: String = (1..10).map(level).collect();
    format!("<!DOCTYPE structure [<!ENTITY e0 \"ab\">{levels}]>{}", jflap(["&e9;", "q", "r"], 0))
}

#[test]
#[ignore = "needs Python and a release build"]
fn oversized_answers_fit_in_a_gigabyte_and_change_no_other_mark() {
    let sandbox = class();
    let before = sandbox.grade("");
    Run::of(sandbox.program("python3").args(["-c", BOMB])).exits(0);
    let bomb = sandbox.bytes("bomb.zip");
    let mut rng = fastrand::Rng::with_seed(1);
    let oversized: [(&str, Vec<u8>); 9] = [
        ("brackets/even-a.txt", format!("{}a{}", "(".repeat(200_000), ")".repeat(200_000)).into()),
        ("stars/even-a.txt", format!("a{}", "*".repeat(200_000)).into()),
        ("line/even-a.txt", vec![b'a'; 60_000_000]),
        ("powers/even-a.txt", "((a^999)^999)^999".into()),
        ("subsets/even-a.txt", "(a+b)*a(a+b)^40".into()),
        ("binary/even-a.txt", (0..500_000).map(|_| rng.u8(..)).collect()),
        ("entities/even-a.jff", entities().into()),
        ("bomb/work.zip", bomb.clone()),
        ("bombs/work.zip", zip_of(&[("1.zip", &bomb), ("2.zip", &bomb), ("3.zip", &bomb)])),
    ];
    let owner = |name: &'static str| name.split('/').next().unwrap();
    for (name, content) in &oversized {
        sandbox.write(&format!("submissions/{name}"), content);
        sandbox.write(&format!("submissions/{}/ends-ab.txt", owner(name)), DFA_RIGHT);
    }

    // The cap is on address space, of which each thread reserves its share, so their number is fixed.
    let script = "ulimit -v 1048576 && exec timeout 600 \"$0\" grade --reports all";
    let mut command = sandbox.program("sh");
    let run = Run::of(command.args(["-c", script]).arg(binary()).env("RAYON_NUM_THREADS", "4"));
    assert!(run.exits(0).stdout.len() < 100_000);
    assert!(sandbox.snapshot("reports").values().all(|report| report.len() < 3_000_000));

    let after = sandbox.json("reports/results.json");
    assert!(list(&before["results"]).iter().all(|result| list(&after["results"]).contains(result)));
    for (name, _) in oversized {
        assert_eq!(result(&after, owner(name), "ends-ab")["score"], 4, "{name}");
        let result = result(&after, owner(name), "even-a");
        assert!(!["correct", "missing"].contains(&text(&result["verdict"])), "{result}");
        assert_lacks(&result["findings"].to_string(), "internal");
    }
    // Determinising explodes, but a short counterexample is still found.
    assert_eq!(result(&after, "subsets", "even-a")["wrongly_rejected"], serde_json::json!([]));
}
