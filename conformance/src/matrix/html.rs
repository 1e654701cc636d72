//! The matrix as one page that needs no other file.

use minijinja::{Environment, Value, context};

use super::{Matrix, page_data};
use crate::text::escape::inert_json;

const SCRIPT: &str = concat!(
    "\"use strict\";\n",
    include_str!("picture.js"),
    include_str!("page.js")
);

/// There is a matrix for each level, and the page opens on the first. The last has every mark.
pub fn render(matrices: &[Matrix<'_>]) -> Result<String, minijinja::Error> {
    // With no `<` left, nothing in the data can end its script element.
    let data = inert_json(&page_data::of(matrices)).replace('<', "\\u003c");
    let mut environment = Environment::new();
    // The name's ending turns on HTML escaping.
    environment.add_template("page.html", include_str!("page.html"))?;
    environment.get_template("page.html")?.render(context! {
        matrices,
        matrix => matrices.last(),
        data => Value::from_safe_string(data),
        style => Value::from_safe_string(include_str!("page.css").to_owned()),
        script => Value::from_safe_string(SCRIPT.to_owned()),
    })
}
