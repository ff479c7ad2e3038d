//! `evac certify`.

use crate::cli::args::CertifyArgs;
use crate::console::{Console, print};
use crate::failure::Result;
use crate::progress::Progress;
use batch::Certify;
use batch::authorship::is_output;

pub(crate) fn certify(args: &CertifyArgs, seed: Option<u64>, console: Console) -> Result {
    let (_, case) = args.subject.open(seed, console)?;
    let solution = case.result.map_err(batch::Error::from)?;
    let mut certify = match args.upper_only {
        true => Certify::upper_only(solution.strategy),
        false => Certify::of(solution.strategy, args.subject.folder())?,
    };
    certify.effort = args.effort;
    let guard = args.overwrite.guard(is_output);
    files::check_certificate_folder(&args.out, &guard)?;
    let certified =
        Progress::show(console, "certify", Certify::WORK, |progress| certify.run(progress))?;
    files::save_certificate(&certified, &args.out, &guard)?;
    certified.remarks.iter().for_each(|remark| console.say(remark));
    console.note(&format!(
        "to check this claim, run: python3 {}",
        args.out.join("check.py").display()
    ));
    print(format!("{certified}\n"))
}
