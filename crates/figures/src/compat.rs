//! Released names that newer ones have replaced.

use crate::{Figure, Kind, Layout, Plot, Subject};
use exit_placement::{SettingsError, Strategy};

#[doc(hidden)]
impl<'a> Subject<'a> {
    /// [`enclosed`](Self::enclosed), with the worst case worked out here.
    ///
    /// # Errors
    ///
    /// As that.
    #[deprecated(note = "use `Subject::enclosed`")]
    pub fn new(
        title: &str,
        strategy: &'a Strategy,
        names: &[&str],
        dt: f64,
        exits: u64,
    ) -> Result<Self, SettingsError> {
        Self::enclosed(title, (strategy, strategy.worst_case()), names, dt, exits)
    }

    /// [`Kind::Disk`] in both formats.
    #[deprecated(note = "use `Subject::svg`")]
    pub fn disk(&self, layout: &Layout) -> Figure {
        Figure { svg: self.svg(Kind::Disk, layout), tikz: self.tikz(Kind::Disk, layout) }
    }

    /// [`Kind::Times`] in both formats.
    #[deprecated(note = "use `Subject::svg`")]
    pub fn times(&self, layout: &Layout) -> Figure {
        Figure { svg: self.svg(Kind::Times, layout), tikz: self.tikz(Kind::Times, layout) }
    }

    /// [`svg`](Self::svg) of [`Kind::Disk`], in the default layout.
    #[deprecated(note = "use `Subject::svg`")]
    pub fn disk_svg(&self) -> String {
        self.svg(Kind::Disk, &Layout::default())
    }

    /// [`tikz`](Self::tikz) of [`Kind::Disk`], in the default layout.
    #[deprecated(note = "use `Subject::tikz`")]
    pub fn disk_tikz(&self) -> String {
        self.tikz(Kind::Disk, &Layout::default())
    }

    /// [`svg`](Self::svg) of [`Kind::Times`], in the default layout.
    #[deprecated(note = "use `Subject::svg`")]
    pub fn times_svg(&self) -> String {
        self.svg(Kind::Times, &Layout::default())
    }
}

#[doc(hidden)]
impl Plot {
    /// The SVG of [`figure`](Self::figure), in the default layout.
    #[deprecated(note = "use `Plot::figure`")]
    pub fn to_svg(&self) -> String {
        self.on_screen()
    }
}
