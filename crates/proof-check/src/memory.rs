//! The memory that a check may take, so that it ends with a refusal and not with a crash.

use crate::Refusal;

/// The bytes that a check takes at most, unless it is given another number.
pub const MEMORY: u64 = 4_000_000_000;
/// Each time that so many bytes have been taken, the system is asked whether it has `SPARE` more.
const BETWEEN_PROBES: u64 = 1 << 19;
const SPARE: usize = 40 << 20;

pub(crate) struct Memory {
    pub left: u64,
}

impl Memory {
    /// A failed allocation would abort the program, so a limit of the system's is noticed early.
    pub(crate) fn take(&mut self, bytes: usize) -> Result<(), Refusal> {
        let before = self.left;
        self.left = before.checked_sub(bytes as u64).ok_or(Refusal::TooMuchMemory)?;
        if before / BETWEEN_PROBES != self.left / BETWEEN_PROBES {
            let mut probe = Vec::<u8>::new();
            probe.try_reserve_exact(SPARE).map_err(|_| Refusal::TooMuchMemory)?;
            std::hint::black_box(probe);
        }
        Ok(())
    }
}
