//! The report of a family: a plot, and a table that leads to each member's own report.

use super::parts::{prose, responsive};
use crate::Plot;
use crate::svg::escape;

/// A page with one plot and one table, which needs no script and no network.
#[derive(Clone, Debug)]
pub struct Overview {
    title: String,
    opening: String,
    header: String,
    rows: String,
}

impl Overview {
    /// It has the `paragraphs`, the `plot`, and then a table with that `header`.
    pub fn new(title: &str, paragraphs: &[String], plot: &Plot, header: &[String]) -> Self {
        let paragraphs =
            String::from_iter(paragraphs.iter().map(|text| format!("<p>{}</p>\n", prose(text))));
        let header =
            header.iter().map(|name| format!("<th scope=\"col\">{}</th>", escape(name))).collect();
        Self {
            title: escape(title),
            opening: paragraphs + &responsive(plot),
            header,
            rows: String::new(),
        }
    }

    /// Adds a row, whose first cell may be a `link`.
    pub fn add_row(&mut self, cells: &[String], link: Option<&str>) {
        let cell = |(index, text): (usize, &String)| match link.filter(|_| index == 0) {
            Some(link) => format!("<td><a href=\"{}\">{}</a></td>", escape(link), escape(text)),
            None => format!("<td>{}</td>", escape(text)),
        };
        self.rows +=
            &format!("<tr>{}</tr>\n", String::from_iter(cells.iter().enumerate().map(cell)));
    }

    /// The page.
    pub fn to_html(&self) -> String {
        format!(
            include_str!("overview.html"),
            title = self.title,
            opening = self.opening,
            header = self.header,
            rows = self.rows,
            style = include_str!("page.css"),
            version = env!("CARGO_PKG_VERSION"),
        )
    }
}
