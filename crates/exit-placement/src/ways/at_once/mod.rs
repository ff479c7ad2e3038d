//! Robots that all set off for the exit at one moment: by [radio], perhaps with crashes, or after
//! planned [meetings].

pub(crate) mod alarms;
mod average;
pub(crate) mod crashes;
mod crowd;
mod kernel;
pub(crate) mod meetings;
mod peaks;
mod plain_kernel;
pub(crate) mod radio;
mod setting_off;
mod walk;
mod walks;
mod witness;
mod worst;
