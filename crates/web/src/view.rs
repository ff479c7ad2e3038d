//! All that the page shows of one case.

use crate::problem::{describe, prover_refusal};
use crate::protocol::{Answer, Fault, Lower, Severity, Source, View, Worst};
use crate::source::ORIGIN;
use crate::{Result, controls, send};
use batch::{Batch, CaseError, Explanation, Findings, Options, SolvedCase, Style};
use exit_placement::{Communication, WorstCase};
use figures::{Kind, Layout, Replay, Subject};
use std::collections::BTreeMap;

/// Both figures are this wide, so that their type can be read on a phone.
const WIDTH: &str = "260pt";
/// Free parameters first get this many evaluations, so that a figure follows each keystroke.
const DRAFT_EFFORT: u64 = 240;
/// The limits of a tab. The command's are far higher.
const MOST_ROBOTS: usize = 500;
const MOST_STEPS: usize = 10_000;
/// A finer sweep would change nothing that the plot shows.
const MOST_EXITS: u64 = 3600;
/// An exit costs three or four chasers so much that a keystroke must do with these. That is still one for each pixel.
const MOST_EXITS_FOR_CHASERS: u64 = 360;

/// With free parameters, a draft comes before the view that has the command's digits.
pub(crate) fn send_views(source: &Source, proved: &BTreeMap<String, String>) -> Result {
    let show = |view| send(&Answer::View(Box::new(view)));
    let batch = match open(source, None) {
        Ok(batch) => batch,
        Err(batch::Error::Input(error)) => {
            show(View { faults: vec![fault(source, &error, Severity::Error)], ..View::default() });
            return Ok(());
        }
        Err(other) => return Err(other.into()),
    };
    check_size(source, &batch)?;
    if batch.scenario().free_count() > 0 {
        show(view(source, &open(source, Some(DRAFT_EFFORT))?, proved, true)?);
    }
    show(view(source, &batch, proved, false)?);
    Ok(())
}

pub(crate) fn send_replay(source: &Source) -> Result {
    let replay = with_subject(source, |subject| subject.replay())?;
    send(&Answer::Replay { keyframes: replay.to_json(), disk: replay.disk, curve: replay.curve });
    Ok(())
}

pub(crate) fn send_explanation(source: &Source) -> Result {
    let batch = open(source, None)?;
    let explanation = Explanation::of(&batch, &batch.case(source.case(&batch), &()))?;
    send(&Answer::Explain {
        words: explanation.words(Style::Plain),
        title: explanation.table_title(),
        table: explanation.table(Style::Plain),
        remarks: explanation.remarks(Style::Plain),
    });
    Ok(())
}

pub(crate) fn send_steps(source: &Source, exit: f64) -> Result {
    let ticks = with_subject(source, |subject| subject.replay_steps(exit))??;
    send(&Answer::Steps { ticks, limit: Replay::MOST_PLACES });
    Ok(())
}

fn with_subject<T>(source: &Source, work: impl FnOnce(&Subject) -> T) -> Result<T> {
    let batch = open(source, None)?;
    let case = batch.case(source.case(&batch), &());
    case.result.as_ref().map_err(CaseError::clone)?;
    Ok(work(&batch.subject(&case, None)?.ok_or("there is no strategy")?))
}

fn open(source: &Source, effort: Option<u64>) -> batch::Result<Batch> {
    let mut options = Options::default();
    options.effort = effort;
    let batch = source.batch_with(options.clone())?;
    let scenario = batch.scenario();
    let are_chasers =
        scenario.communication() == Communication::FaceToFace && scenario.robot_names().len() > 2;
    let most = if are_chasers { MOST_EXITS_FOR_CHASERS } else { MOST_EXITS };
    options.exits = Some(most);
    if batch.exits() > most { source.batch_with(options) } else { Ok(batch) }
}

pub(crate) fn check_size(source: &Source, batch: &Batch) -> Result {
    let scenario = batch.scenario();
    let Some((_, robots)) = scenario.draft(&scenario.sample_values(source.case(batch))) else {
        return Ok(());
    };
    let steps: usize = robots.iter().map(|robot| robot.path.len()).sum();
    if robots.len() > MOST_ROBOTS || steps > MOST_STEPS {
        return Err(format!(
            "This scenario is too large for a browser's tab: it has {} robots and {steps} steps, and the page takes \
             {MOST_ROBOTS} robots and {MOST_STEPS} steps at most. Your text is kept. Download it, and give it to the evac command.",
            robots.len()
        ).into());
    }
    Ok(())
}

fn view(
    source: &Source,
    batch: &Batch,
    proved: &BTreeMap<String, String>,
    is_draft: bool,
) -> Result<View> {
    let scenario = batch.scenario();
    let case = batch.case(source.case(batch), &());
    let mut findings = Findings::default();
    findings.note(batch, &case);
    let problem = source.problem(batch);
    let is_problem_alone = !scenario.has_paths()
        && problem.as_ref().is_ok_and(|problem| prover_refusal(problem).is_none());
    let mut faults = if is_problem_alone { Vec::new() } else { faults(source, &case) };
    faults.extend(findings.warnings().map(|warning| unplaced(warning, Severity::Warning)));
    let mut view = View {
        faults,
        description: Some(scenario.description().to_owned()),
        dials: Some(controls::dials(scenario)),
        axes: Some(controls::axes(source, scenario)),
        has_free: Some(scenario.free_count() > 0),
        is_draft: Some(is_draft),
        is_problem_alone: Some(is_problem_alone),
        ..View::default()
    };
    match problem {
        Ok(problem) => view.problem = Some(describe(&problem, proved)?),
        Err(why) => view.no_problem = Some(why.to_string()),
    }
    let lower = view.problem.as_ref().and_then(|problem| problem.lower.as_ref()).map(Lower::time);
    if let Ok(solution) = &case.result {
        view.worst = Some(worst(solution.worst));
        view.optimised = Some(batch.optimised(&case));
        view.pinned = Some(batch.pinned(&case));
    }

    let layout = Layout::default().without_title().with_width(WIDTH)?;
    let picture = match batch.subject(&case, None) {
        Ok(Some(subject)) => {
            let subject = lower.into_iter().fold(subject, Subject::with_lower_bound);
            view.times = Some(subject.svg(Kind::Times, &layout));
            Some(subject.placed_svg(&layout))
        }
        Ok(None) if is_problem_alone => None,
        Ok(None) => batch.sketch(&case).map(|sketch| sketch.placed_svg(&layout)),
        Err(why) => {
            view.faults.insert(0, unplaced(why.to_string(), Severity::Error));
            None
        }
    };
    if let Some((svg, Some(placement))) = picture {
        view.disk = Some(controls::disk(scenario, &case, svg, placement));
    }
    Ok(view)
}

/// The ends have the digits of `summary.csv`.
pub(crate) fn worst(worst: WorstCase) -> Worst {
    Worst {
        text: worst.to_text(9),
        lower: format!("{:?}", worst.lower),
        upper: format!("{:?}", worst.upper),
        exit: format!("{:.4}", worst.exit_angle),
    }
}

fn faults(source: &Source, case: &SolvedCase) -> Vec<Fault> {
    let error = case.result.as_ref().err().map(|error| match error {
        CaseError::Scenario(error) | CaseError::NoValidValue(error) => {
            fault(source, error, Severity::Error)
        }
        other => unplaced(other.to_string(), Severity::Error),
    });
    let warnings =
        case.warnings.iter().map(|warning| fault(source, warning.details(), Severity::Warning));
    error.into_iter().chain(warnings).collect()
}

/// A fault within a built-in has no place.
fn fault(source: &Source, error: &scenario::Error, severity: Severity) -> Fault {
    let units =
        |characters| source.text.chars().take(characters).map(char::len_utf16).sum::<usize>();
    let is_own = error.origin() == Some(ORIGIN);
    let place =
        error.characters().filter(|_| is_own).map(|place| [units(place.start), units(place.end)]);
    Fault { message: error.message(), severity, place, line: error.line().filter(|_| is_own) }
}

fn unplaced(message: String, severity: Severity) -> Fault {
    Fault { message, severity, place: None, line: None }
}
