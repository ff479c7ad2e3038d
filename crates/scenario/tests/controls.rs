//! Turning and dragging numbers changes them alone.

use agent_motion::DVec2;
use scenario::Scenario;

const TEXT: &str = r#"# Größe
params = { s = 1.5, half = "pi", n = 4, k = [1, 2, 3], m = [7, 8] }  # stays
[[robots]]
speed = "s"
path = [
  { to = [0.25, "half/10"] },
  { to = { angle = -0.5 } },
  { to = { radius = 0.5, angle = 1 } },
  { to = { angle = "half" } },
  { repeat = { index = "j", count = "n" }, to = [0, 0] },
  { to = [0, 0] },
]
"#;

fn read(text: &str) -> Scenario {
    Scenario::from_text("mine", text, &[]).unwrap()
}

#[test]
fn only_plain_numbers_of_the_text_are_dials() {
    let scenario = read(TEXT);
    let dials =
        Vec::from_iter(scenario.dials().into_iter().map(|it| (it.name, it.value, it.is_whole)));
    assert_eq!(dials, [("s".to_owned(), 1.5, false), ("n".to_owned(), 4.0, true)]);
    assert_eq!(scenario.text_with_dial("s", 2.25).unwrap(), TEXT.replace("s = 1.5", "s = 2.25"));
    assert_eq!(scenario.text_with_dial("half", 3.0), None);
    assert_eq!(scenario.text_with_dial("s", f64::NAN), None);
    assert!(read("strategy = 'bsp'").dials().is_empty());
}

#[test]
fn a_dragged_point_keeps_its_form_its_formulas_and_its_lap() {
    let scenario = read(TEXT);
    let values = scenario.sample_values(0);
    let titles = Vec::from_iter(scenario.handles(&values).into_iter().map(|handle| handle.title));
    assert_eq!(titles, [1, 2, 3, 6].map(|step| format!("step {step} of robot 1")));
    let dragged =
        |index, x, y| scenario.text_with_handle(&values, index, DVec2::new(x, y)).unwrap();
    assert_eq!(dragged(0, -0.12345, 0.0), TEXT.replace("[0.25,", "[-0.123,"));
    assert_eq!(dragged(1, 0.0, -3.0), TEXT.replace("-0.5 }", "-1.571 }"));
    assert_eq!(dragged(2, 0.0, 0.25), TEXT.replace("0.5, angle = 1 ", "0.25, angle = 1.571 "));
}

#[test]
fn a_point_that_is_dragged_outside_stays_inside() {
    for domain in ["'disk'", "'triangle'", "{ sides = 7, radius = 300 }"] {
        let scenario =
            read(&format!("domain = {domain}\nrobots = [{{ path = [{{ to = [0, 0] }}] }}]"));
        for turn in 0..200 {
            let far = 1e3 * agent_motion::direction(f64::from(turn));
            let (domain, robots) =
                read(&scenario.text_with_handle(&[], 0, far).unwrap()).draft(&[]).unwrap();
            let agent_motion::Step::Line { to, .. } = robots[0].path[0] else { unreachable!() };
            let depth = domain.locate(to).1 / domain.diameter();
            assert!((0.0..0.005).contains(&depth), "{depth} for {to:?}");
        }
    }
}

#[test]
fn the_shapes_of_the_axes_number_the_cases() {
    let scenario = read(TEXT);
    let [k, m] = <[_; 2]>::try_from(Vec::from_iter(scenario.axes().map(|axis| axis.1))).unwrap();
    assert_eq!([k, m].map(|axis| scenario.axis_shape(axis)), [Some((3, 2)), Some((2, 1))]);
    assert_eq!([k, m].map(|axis| scenario.sample_values(2 * 2 + 1)[axis]), [3.0, 8.0]);
}
