//! A few ratios against other libraries, as bars on a logarithmic axis.

use crate::race::Row;

const ROW_HEIGHT: f64 = 18.0;
const TOP: f64 = 50.0;
/// Where the ratio 1 lies, and the width of a factor of ten.
const EVEN: f64 = 680.0;
const DECADE: f64 = 130.0;

/// These rows are always shown. The rest of the room goes to the greatest losses.
const HEADLINES: [&str; 15] = [
    "extended_gcd, i64",
    "extended_gcd, Integer, 256 bits",
    "extended_gcd, Integer, 4096 bits",
    "extended_gcd, Integer, 1048576 bits",
    "mod_inverse, u64",
    "mod_pow, Integer, 2048 bits",
    "is_prime, odd i64, 63 bits",
    "extended_gcd, Gaussian<Integer>, 1024 bits",
    "extended_gcd, p = 998244353, degree 1024",
    "extended_gcd, p = 2, degree 1024",
    "extended_gcd, Q[x], degree 32",
    "determinant, n = 100",
    "hermite_form, n = 100",
    "discrete_log, 64-bit safe prime",
    "factor, 200-bit semiprime",
];
const MAX_ROWS: usize = 20;

fn chosen(rows: &[Row]) -> Vec<&Row> {
    let headline = |name: &&str| {
        (0..rows.len()).filter(|&at| rows[at].name == *name).max_by(|&a, &b| rows[a].ratio.total_cmp(&rows[b].ratio))
    };
    let mut chosen: Vec<usize> = HEADLINES.iter().filter_map(headline).collect();
    let is_loss = |at: &usize| rows[*at].ratio > 1.0 && !rows[*at].peer.starts_with("ours") && !chosen.contains(at);
    let mut losses: Vec<usize> = (0..rows.len()).filter(is_loss).collect();
    losses.sort_by(|&a, &b| rows[b].ratio.total_cmp(&rows[a].ratio));
    chosen.extend(losses);
    chosen.truncate(MAX_ROWS);
    chosen.sort_unstable();
    chosen.into_iter().map(|at| &rows[at]).collect()
}

pub fn svg(rows: &[Row]) -> String {
    let rows = chosen(rows);
    let topics: Vec<&[&Row]> = rows.chunk_by(|a, b| a.topic == b.topic).collect();
    let bottom = TOP + ROW_HEIGHT * (rows.len() + topics.len()) as f64;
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
    let (mut y, mut last_topic) = (TOP - ROW_HEIGHT, "");
    for Row { topic, name, peer, ratio } in rows {
        if std::mem::replace(&mut last_topic, topic) != *topic {
            y += ROW_HEIGHT;
            svg += &format!("<text x='8' y='{}' font-weight='bold'>{topic}</text>\n", y + 10.0);
        }
        y += ROW_HEIGHT;
        let name = name.replace('<', "&lt;");
        let (colour, anchor, gap) = if *ratio <= 1.0 { ("#2b7bba", "start", 5.0) } else { ("#d9662b", "end", -5.0) };
        svg += &format!("<text x='20' y='{0}'>{name}</text><text x='365' y='{0}' fill='#555'>{peer}</text>", y + 10.0);
        svg += &format!("<path d='M{EVEN} {} H{:.1}' stroke='{colour}' stroke-width='10'/>", y + 6.0, x(*ratio));
        let digits = if *ratio < 0.1 { 3 } else { 2 };
        svg += &format!("<text x='{}' y='{}' text-anchor='{anchor}'>{ratio:.digits$}</text>\n", EVEN + gap, y + 10.0);
    }
    svg + "</svg>\n"
}
