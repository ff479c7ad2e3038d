//! Files as people save and name them.

use crate::support::{Desk, assert_says, rows};

const PASTED: &str =
    "description = \"Zeno’s café\"\nstrategy = \"bsp\"\n[params]\ns = \"3·Pi × 2 / (360°) / 2\"\n";

/// `text` in each encoding and with each kind of line end.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let (crlf, marked) = (text.replace('\n', "\r\n"), format!("\u{feff}{text}"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        marked.clone().into(),
        text.replace('\n', "\r").into(),
        text.replace(" = ", "\u{a0}= ").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&crlf, u16::to_le_bytes),
        crlf.chars().map(|c| if c == '’' { 0x92 } else { c as u8 }).collect(),
        format!("{crlf}\u{1a}").into(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_clean_files_result() {
    let desk = Desk::new();
    desk.write("x.toml", "strategy = \"bsp\"\n[params]\ns = 1.5\n");
    desk.write("config.toml", "[simulation]\ndt = 0.05\nexits = 90\n");
    desk.ok("run x.toml --config config.toml");
    desk.ok("check x.toml --baseline base.csv --update");
    let (clean, baseline) = (desk.snapshot("results"), desk.read("base.csv"));

    let configs = savings("# ½ a tenth\n[simulation]\ndt = \"0.05\"\nexits = \" 90 \"\n");
    for ((scenario, config), baseline) in
        savings(PASTED).into_iter().zip(configs).zip(savings(&baseline))
    {
        desk.write("x.toml", scenario);
        desk.write("config.toml", config);
        desk.write("base.csv", baseline);
        desk.ok("run x.toml --config config.toml");
        assert_eq!(desk.snapshot("results"), clean);
        desk.ok("check x.toml --baseline base.csv");
    }
}

#[test]
fn what_is_not_text_is_refused() {
    let desk = Desk::new();
    let utf32: Vec<u8> =
        "\u{feff}strategy".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for bytes in [utf32, b"PK\x03\x04\0\0".to_vec(), vec![0xff, 0xfe, 0x00, 0xd8, b'a']] {
        desk.write("x.toml", bytes);
        assert_says(&desk.exits(2, "run x.toml").err, &["save it as UTF-8"]);
    }
}

#[test]
fn user_text_never_becomes_a_formula() {
    let desk = Desk::new();
    desk.write(
        "=1+1.toml",
        "[[robots]]\nname = \"@SUM(A1);=2,\\\"x\\\"\"\npath = [{ to = [1, 0] }, { arc = 7 }]",
    );
    desk.ok("run =1+1.toml --exits 1");
    let name = "'@SUM(A1);=2,\"x\"";
    assert_eq!(desk.summary("=1+1")[0].text("scenario"), "'=1+1");
    assert_eq!(rows(&desk.read("results/runs/=1+1/exits.csv"))[0].text("finder"), name);
    assert_eq!(rows(&desk.ok("trace =1+1.toml --exit 0").out)[0].text("robot"), name);

    desk.ok("check =1+1.toml --baseline base.csv --update");
    assert_eq!(rows(&desk.read("base.csv"))[0].text("scenario"), "'=1+1");
    desk.ok("check =1+1.toml --baseline base.csv");
    desk.write("base.csv", desk.read("base.csv").replace('\'', ""));
    desk.ok("check =1+1.toml --baseline base.csv");
}

#[test]
fn a_name_never_leads_out_of_the_output_folder() {
    let desk = Desk::new();
    desk.write("...toml", "strategy = \"bsp\"");
    desk.ok("run ...toml --out deep/out");
    assert_eq!(
        (desk.names("deep"), desk.names("deep/out")),
        (vec!["out".to_owned()], vec!["_.._".to_owned()])
    );
}

#[test]
fn scenarios_with_one_stem_keep_their_own_results() {
    let desk = Desk::new();
    for (path, s) in [("in/a/bsp.toml", 1), ("in/b/BSP.toml", 2), ("in/c/a/bsp.toml", 3)] {
        desk.write(path, format!("strategy = \"bsp\"\n[params]\ns = {s}"));
    }
    desk.ok("run in bsp in/a/bsp.toml --summary-only");
    assert_eq!(desk.names("results/runs"), ["a-bsp", "a-bsp-2", "b-BSP", "bsp"]);
    assert_eq!(
        ["a-bsp", "b-BSP", "a-bsp-2", "bsp"].map(|name| desk.summary(name)[0].number("s")),
        [1.0, 2.0, 3.0, 1.5]
    );
}
