//! Printing a graph for Graphviz and for Mermaid.

use super::graph::{Edge, Graph, Shape};

impl Graph {
    pub(crate) fn graphviz(&self) -> String {
        let mut text = String::from(concat!(
            "digraph lexer {\n",
            "    graph [rankdir=LR, nodesep=0.2, ranksep=0.35];\n",
            "    node [fontname=\"Helvetica\", fontsize=11, width=0.35, height=0.35, margin=\"0.08,0.04\"];\n",
            "    edge [fontname=\"Courier\", fontsize=12, arrowsize=0.7, color=\"#666666\"];\n",
        ));
        for (index, node) in self.nodes.iter().enumerate() {
            let style = match node.shape {
                Shape::State => "shape=box, style=rounded",
                Shape::Accepting => {
                    r##"shape=box, style="rounded,filled", fillcolor="#ddeeff", peripheries=2"##
                }
                Shape::Entry => "shape=plaintext",
                Shape::Region => "shape=box, style=dashed",
            };
            let label = dot_escape(&node.lines.join("\n"));
            text += &format!("    n{index} [label=\"{label}\", {style}];\n");
        }
        for edge in &self.edges {
            let style = if self.touches_region(edge) {
                ", style=dashed"
            } else {
                ""
            };
            let (source, target, label) = (edge.source, edge.target, dot_escape(&edge.label));
            text += &format!("    n{source} -> n{target} [label=\"{label}\"{style}];\n");
        }
        text + "}\n"
    }

    pub(crate) fn mermaid(&self) -> String {
        let mut text = String::from(concat!(
            "flowchart LR\n",
            "    classDef accepting stroke-width:3px\n",
            "    classDef entry fill:none,stroke:none\n",
            "    classDef region fill:none,stroke-dasharray:4\n",
        ));
        for (index, node) in self.nodes.iter().enumerate() {
            let class = match node.shape {
                Shape::State => "",
                Shape::Accepting => ":::accepting",
                Shape::Entry => ":::entry",
                Shape::Region => ":::region",
            };
            let label = mermaid_escape(&node.lines.join("\n"));
            text += &format!("    n{index}(\"{label}\"){class}\n");
        }
        for edge in &self.edges {
            let arrow = match edge.label.as_str() {
                _ if self.touches_region(edge) => "-.->".to_owned(),
                "" => "-->".to_owned(),
                label => format!("-->|\"{}\"|", mermaid_escape(label)),
            };
            text += &format!("    n{} {arrow} n{}\n", edge.source, edge.target);
        }
        text
    }

    fn touches_region(&self, edge: &Edge) -> bool {
        [edge.source, edge.target]
            .iter()
            .any(|&node| self.nodes[node].shape == Shape::Region)
    }
}

/// Graphviz reads entities such as `&lt;` even in a quoted string.
fn dot_escape(text: &str) -> String {
    text.replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace('\n', r"\n")
}

/// Mermaid reads Markdown, HTML and more in a label, so all ASCII punctuation becomes entities.
fn mermaid_escape(text: &str) -> String {
    let escape = |c: char| match c {
        '\n' => "<br>".to_owned(),
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
