//! Other names for a file, which no search of a folder for scenarios reads.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Leaves room for an ending within a file name's 255 bytes.
const NAME_BYTES: usize = 230;

/// `NAME.ENDING-1`, `NAME.ENDING-2` and so on, beside `path`.
pub(crate) fn names_beside(path: &Path, ending: &str) -> impl Iterator<Item = PathBuf> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let fitting = name.char_indices().take_while(|&(index, _)| index < NAME_BYTES);
    let name = String::from_iter(fitting.map(|(_, c)| c));
    (1_u64..).map(move |number| path.with_file_name(format!("{name}.{ending}-{number}")))
}

/// Writes `contents` under the first of those names that is free, or that has them already.
pub(crate) fn write_beside(path: &Path, ending: &str, contents: &[u8]) -> io::Result<PathBuf> {
    for name in names_beside(path, ending) {
        match File::create_new(&name) {
            Ok(mut file) => {
                let written = file.write_all(contents).and_then(|()| file.sync_all());
                if written.is_err() {
                    let _ = fs::remove_file(&name);
                }
                return written.map(|()| name);
            }
            Err(error) if error.kind() != io::ErrorKind::AlreadyExists => return Err(error),
            Err(_) if name.is_file() && fs::read(&name).is_ok_and(|old| old == contents) => {
                return Ok(name);
            }
            Err(_) => {}
        }
    }
    Err(io::ErrorKind::AlreadyExists.into())
}

/// Gives the file at `path` a second name, or where the disk has no links a copy.
pub(crate) fn keep_beside(path: &Path) -> io::Result<PathBuf> {
    let name = names_beside(path, "kept").find(|name| fs::symlink_metadata(name).is_err());
    let name = name.ok_or(io::ErrorKind::AlreadyExists)?;
    fs::hard_link(path, &name).or_else(|_| fs::copy(path, &name).map(drop))?;
    Ok(name)
}

/// Saves a result that could not take the name `path`: beside it, or else wherever there is room.
pub(crate) fn rescue(path: &Path, contents: &[u8]) -> Option<PathBuf> {
    let name = Path::new(path.file_name()?);
    let places = [path.to_owned(), name.to_owned(), std::env::temp_dir().join(name)];
    places.iter().find_map(|place| write_beside(place, "new", contents).ok())
}
