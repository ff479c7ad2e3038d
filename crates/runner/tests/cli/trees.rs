//! Proofs by questions: `prove`, `verify` and `solve`, and the stored trees.

use crate::support::{Desk, assert_says, repository, rows};
use records::{ProofTree, TreeRefusal};
use std::f64::consts::PI;

const QUEEN: &str = "prove --speeds 1,1 --must-exit 1";

fn bound(desk: &Desk, file: &str) -> f64 {
    ProofTree::read(&desk.path(file)).unwrap().claim().bound
}

#[test]
fn the_bound_lies_just_below_each_known_optimum() {
    let desk = Desk::new();
    let two = 1.0 + 2.0 * PI / 3.0 + 3.0_f64.sqrt();
    for (flags, optimum, gap) in [
        ("--speeds 1,1", two, 0.01),
        ("--speeds 1000,1000", two / 1000.0, 0.01),
        ("--speeds 0.001,0.001", two * 1000.0, 0.01),
        ("--speeds 1,1,1,1,1,1,1,1,1 --crashes 8", 1.0 + 2.0 * PI, 1e-6),
        ("--speeds 2", 0.5 + PI, 1e-6),
        ("--speeds 1,1 --domain triangle", 1.5 + 3.0_f64.sqrt() / 6.0, 0.01),
        ("--speeds 1,1,1 --objective first", 1.0 + 2.0 * PI / 3.0, 1e-6),
        ("--speeds 1,1,1,1,1,1,1,1,1,1,1,1 --objective first", 1.0 + PI / 6.0, 1e-6),
    ] {
        desk.ok(&format!("prove {flags} --method questions --effort 3e6 --out p.tree"));
        let proved = bound(&desk, "p.tree");
        assert!(proved <= optimum && proved > optimum * (1.0 - gap), "{flags}: {proved}");
    }
    assert_says(&desk.ok("verify .").out, &["8 bounds verified"]);
}

#[test]
fn every_scenario_of_the_literature_gets_a_bound_below_its_strategy() {
    let desk = Desk::with(&["scenarios/literature"]);
    let baseline = rows(&std::fs::read_to_string(repository("results/baseline.csv")).unwrap());
    let mut proved = 0;
    for file in desk.names("scenarios/literature") {
        let name = file.trim_end_matches(".toml");
        let cases = Vec::from_iter(baseline.iter().filter(|row| row.text("scenario") == name));
        if let [case] = cases[..] {
            desk.ok(&format!("prove scenarios/literature/{file} --method questions --effort 5e5 --out {name}.tree"));
            let [lower, upper] =
                [bound(&desk, &format!("{name}.tree")), case.number("worst_upper")];
            assert!(lower <= upper && lower > upper / 4.0, "{name}: {lower} {upper}");
            proved += 1;
        }
    }
    assert!(proved >= 10, "{proved}");
}

#[test]
fn what_no_polygon_covers_is_proved_by_questions() {
    let desk = Desk::new();
    let robots =
        "[[robots]]\nspeed = 1\nstart = [0.5, 0.5]\n[[robots]]\nspeed = 2\nstart = [1.5, 0.2]\n";
    desk.write(
        "box.toml",
        format!("domain = {{ corners = [[0, 0], [2, 0], [2, 1], [0, 1]] }}\n{robots}"),
    );
    for (index, problem) in [
        "box.toml",
        "--speeds 1,1 --weights 1,3",
        "--speeds 1,1,1 --must-exit 1,2 --objective first",
        "--speeds 1,1,1,1 --crashes 2",
        "--speeds 1,1,1,1,1,1",
    ]
    .iter()
    .enumerate()
    {
        assert_says(
            &desk.ok(&format!("prove {problem} --effort 1e6 --out {index}.tree")).out,
            &["has verified"],
        );
        desk.exits(2, &format!("prove {problem} --method polygon"));
        desk.ok(&format!("solve {problem} --effort 2000 --out {index}"));
        let bounds = rows(&desk.read(&format!("{index}/bounds.csv"))).remove(0);
        assert_eq!(bounds.number("lower"), bound(&desk, &format!("{index}/proof.tree")));
        assert!(bound(&desk, &format!("{index}.tree")) <= bounds.number("upper"));
    }
    assert_says(&desk.ok("verify .").out, &["10 bounds verified"]);
    assert_says(&desk.exits(2, "prove box.toml --out p.csv").err, &["proof.tree"]);
}

#[test]
fn the_proof_is_the_same_for_any_jobs() {
    let desk = Desk::new();
    for jobs in [1, 2, 5] {
        desk.ok(&format!(
            "{QUEEN} --method questions --effort 5e6 --jobs {jobs} --out {jobs}.tree"
        ));
        assert_eq!(desk.read("1.tree"), desk.read(&format!("{jobs}.tree")));
    }
}

#[test]
fn a_bound_that_is_not_reached_fails_and_leaves_a_hint() {
    let desk = Desk::new();
    assert_says(&desk.ok(&format!("{QUEEN} --bound 4.7")).out, &["lower bound 4.700000"]);
    let said =
        desk.exits(1, &format!("{QUEEN} --bound 4.82 --effort 3e6 --out p.tree --hint h.toml"));
    assert_says(&said.err, &["4.82 was not reached"]);
    desk.ok("verify p.tree");
    desk.ok("run h.toml --summary-only");
    assert!(desk.summary("h")[0].number("worst_upper") < 6.5);
    desk.ok("search --from h.toml --effort 2000 --out found.toml");
    for flags in [
        "--bound 0",
        "--bound nan",
        "--bound 4 --method polygon",
        "--method questions --vertices 5",
    ] {
        desk.exits(2, &format!("{QUEEN} {flags}"));
    }
}

#[test]
fn no_better_proof_is_lost() {
    let desk = Desk::new();
    desk.ok(&format!("{QUEEN} --bound 4.7 --out p.tree"));
    let better = desk.read("p.tree");
    assert_says(&desk.ok(&format!("{QUEEN} --bound 4.6 --out p.tree")).err, &["keeps its bound"]);
    assert_eq!(desk.read("p.tree"), better);
    desk.ok("prove --speeds 1,1 --bound 4.8 --out p.tree");
    assert_eq!(desk.read("p.tree.kept-1"), better);

    // A false claim keeps nothing out.
    desk.write("q.tree", better.replace("bound 4.7", "bound 4.9"));
    assert_says(
        &desk.ok(&format!("{QUEEN} --bound 4.6 --out q.tree")).err,
        &["not confirmed", "kept-1"],
    );
    assert_eq!(bound(&desk, "q.tree"), 4.6);
    desk.write("notes.txt", "mine");
    desk.exits(2, &format!("{QUEEN} --bound 4.6 --out notes.txt"));
    assert_eq!(desk.read("notes.txt"), "mine");
}

#[test]
fn verify_tells_the_kinds_apart_and_names_each_fault() {
    let desk = Desk::new();
    desk.ok(&format!("{QUEEN} --bound 4.7 --out all/tree.txt"));
    desk.ok(&format!("{QUEEN} --vertices 8 --out all/below/table.csv"));
    desk.write("all/other.csv", "a,b\n1,2\n");
    assert_says(
        &desk.ok("verify all").out,
        &["tree.txt: no strategy beats 4.700000", "table.csv:2", "2 bounds"],
    );
    let text = desk.read("all/tree.txt");
    desk.write("windows.csv", format!("\u{feff}{}", text.replace('\n', "\r\n")));
    desk.ok("verify windows.csv all/below/table.csv");
    for (status, contents, words) in [
        (1, text.replace("bound 4.7", "bound 4.9"), "does not hold"),
        (1, text.replacen("speed 1", "speed 2", 1), "does not hold"),
        (2, text[..text.len() - 20].to_owned(), "cut short"),
        (2, text[..text.find("tree").unwrap()].to_owned(), "is missing"),
        (2, String::new(), "line 1"),
        (2, text.clone() + &" ".repeat(17 << 20), "16 MiB"),
    ] {
        desk.write("all/bad.tree", contents);
        assert_says(&desk.exits(status, "verify all").err, &["bad.tree", words]);
    }
    assert_says(&desk.exits(2, "verify all/tree.txt --effort 10").err, &["--effort"]);
}

#[test]
fn solve_goes_on_from_its_tree_and_refuses_a_false_one() {
    let desk = Desk::new();
    let solve = "solve --speeds 1,1 --weights 1,2 --effort 300 --out s";
    desk.ok("prove --speeds 1,1 --weights 1,2 --effort 3e6 --out s/proof.tree");
    let (text, proved) = (desk.read("s/proof.tree"), bound(&desk, "s/proof.tree"));
    desk.ok(solve);
    assert_eq!(rows(&desk.read("s/bounds.csv"))[0].number("lower"), proved);
    assert_eq!(desk.read("s/proof.tree"), text);
    desk.write("s/proof.tree", text.replace("bound 4", "bound 5"));
    assert_says(&desk.exits(2, solve).err, &["proof.tree", "does not hold"]);
}

#[cfg(unix)]
#[test]
fn an_interruption_keeps_the_best_so_far() {
    let desk = Desk::new();
    let script = format!(
        "evac {QUEEN} --method questions --effort 1e11 --out p.tree & sleep 2; kill $!; wait $!"
    );
    assert_says(&desk.shell(0, &script).err, &["interrupted"]);
    assert!(bound(&desk, "p.tree") > 4.15);
    desk.ok("verify p.tree");
}

#[test]
fn the_manuals_tree_holds() {
    let page = std::fs::read_to_string(repository("docs/questions.md")).unwrap();
    let text = page.split("```tree\n").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(ProofTree::from_text("manual", text).unwrap().check(None, &|| false), Ok(2));
}

#[test]
fn no_stored_tree_is_accepted_above_the_stored_strategy() {
    let known = records::TwoRobots::new().unwrap();
    let mut refused = 0;
    for claim in records::TreeClaim::stored() {
        let of_strategy = || {
            let text = records::stored_strategy(&claim.problem).unwrap()?;
            let strategy = scenario::Scenario::from_text("", text, &[])
                .unwrap()
                .case(0, &[])
                .strategy
                .unwrap();
            strategy.problem().is_same_as(&claim.problem).then(|| strategy.worst_case().upper)
        };
        let Some(upper) =
            known.for_problem(&claim.problem).map(|bounds| bounds[1]).or_else(of_strategy)
        else {
            continue;
        };
        assert!(claim.bound <= upper, "{claim:?}");
        let tree = ProofTree::stored(&claim.problem).unwrap();
        let raised = tree.text().replacen(
            &format!("bound {}\n", claim.bound),
            &format!("bound {upper}\n"),
            1,
        );
        let verdict = ProofTree::from_text("raised", &raised).unwrap().check(None, &|| false);
        assert!(matches!(verdict, Err(TreeRefusal::Fails { .. })), "{claim:?}");
        refused += 1;
    }
    assert!(refused >= 30, "{refused}");
}
