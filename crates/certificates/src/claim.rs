//! The file `claim.json`: the problem, and its two bounds.

use crate::json::{column, list};
use agent_motion::DVec2;
use exit_placement::{Domain, Member, Objective, Problem};

pub(crate) fn write(Problem { team, model, .. }: &Problem, lower: &str, upper: &str) -> String {
    let robot = |member: &Member| {
        let weight = if model.objective == Objective::Weighted { member.weight + 0.0 } else { 1.0 };
        let range = match member.range {
            f64::INFINITY => "\"inf\"".to_owned(),
            range => (range + 0.0).to_string(),
        };
        format!(
            r#"{{"speed": {}, "range": {range}, "weight": {weight}, "start": {}, "must exit": "{}"}}"#,
            member.speed,
            pair(member.start.unwrap_or(model.domain.centre())),
            if member.must_exit { "yes" } else { "no" }
        )
    };
    format!(
        r#"{{
"domain": {},
"exit": "{}",
"communication": "{}",
"objective": "{}",
"crashes": {},
"robots": {},
"lower": {lower},
"upper": {upper}
}}
"#,
        shape(&model.domain),
        if model.domain.has_exit_at_corners() { "corners" } else { "anywhere" },
        model.communication,
        model.objective,
        model.crashes,
        column(team.iter().map(robot))
    )
}

fn shape(domain: &Domain) -> String {
    match domain.as_regular() {
        None if domain.is_disk() => r#""disk""#.to_owned(),
        None => format!(r#"{{"corners": {}}}"#, list(domain.corners().iter().copied().map(pair))),
        Some((sides, None)) => format!(r#"{{"sides": {sides}, "side length": 1}}"#),
        Some((sides, Some(radius))) => format!(r#"{{"sides": {sides}, "radius": {radius}}}"#),
    }
}

fn pair(place: DVec2) -> String {
    // Adding zero turns -0 into 0.
    list([place.x + 0.0, place.y + 0.0])
}
