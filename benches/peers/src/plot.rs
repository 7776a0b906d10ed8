//! The ratios against other libraries as bars on a logarithmic axis.

use crate::race::Row;

const ROW_HEIGHT: f64 = 15.0;
const TOP: f64 = 50.0;
/// Where the ratio 1 lies, and the width of a factor of ten.
const EVEN: f64 = 680.0;
const DECADE: f64 = 130.0;

pub fn svg(rows: &[Row]) -> String {
    let rows: Vec<&Row> = rows.iter().filter(|row| !row.peer.starts_with("ours")).collect();
    let bottom = TOP + ROW_HEIGHT * rows.len() as f64;
    let x = |ratio: f64| EVEN + DECADE * ratio.log10();
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 900 {}' font-family='sans-serif' font-size='11'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='450' y='20' font-size='14' text-anchor='middle'>Our time over the peer's: left of 1 is faster</text>\n",
        bottom + 10.0
    );
    for ratio in [0.01, 0.1, 1.0, 10.0] {
        let (x, stroke) = (x(ratio), if ratio == 1.0 { "black" } else { "#ddd" });
        svg += &format!("<path d='M{x} {} V{bottom}' stroke='{stroke}'/>", TOP - 4.0);
        svg += &format!("<text x='{x}' y='{}' text-anchor='middle'>{ratio}</text>\n", TOP - 8.0);
    }
    for (index, Row { name, peer, ratio }) in rows.into_iter().enumerate() {
        let (y, name) = (TOP + ROW_HEIGHT * index as f64, name.replace('<', "&lt;"));
        let (colour, anchor, gap) = if *ratio <= 1.0 { ("#2b7bba", "start", 5.0) } else { ("#d9662b", "end", -5.0) };
        svg += &format!("<text x='8' y='{0}'>{name}</text><text x='270' y='{0}' fill='#555'>{peer}</text>", y + 10.0);
        svg += &format!("<path d='M{EVEN} {} H{:.1}' stroke='{colour}' stroke-width='10'/>", y + 6.0, x(*ratio));
        let digits = if *ratio < 0.1 { 3 } else { 2 };
        svg += &format!("<text x='{}' y='{}' text-anchor='{anchor}'>{ratio:.digits$}</text>\n", EVEN + gap, y + 10.0);
    }
    svg + "</svg>\n"
}
