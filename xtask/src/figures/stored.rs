//! The names in a folder of results, on which its writer and its readers agree.

pub(super) const INDEX: &str = "index.csv";
pub(super) const CLAIMS: &str = "claims.csv";
pub(super) const REPORT: &str = "report.html";
/// What the index has in place of a verdict for program text.
pub(super) const LISTING: &str = "code listing";
