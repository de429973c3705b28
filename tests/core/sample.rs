//! The small collection that the damage tests alter and the frozen files hold.

use revfind::build::{Builder, Document, Heading, Options, Placement, VersionSpec};

use crate::model::Folder;

const FIRING: &str = "Load the kiln slowly, and leave a finger's width between the pots.\n\
    Raise the heat by 60 °C an hour until the clay is dry.\n";
const GLAZES: &str = "Céladon glaze wants a smoky kiln.\nTenmoku 天目 runs when it is thick.\n\
    Sieve every glaze twice, through a Maß of 80 mesh. 🔥\n";

fn page(title: &str, sections: &[(&str, &str)]) -> Document {
    let mut page = Document { title: Some(title.into()), ..Document::default() };
    for (heading, body) in sections {
        let range = page.text.len()..page.text.len() + heading.len();
        page.headings.push(Heading { range, anchor: Some(heading.to_lowercase().replace(' ', "-")) });
        page.text += &format!("{heading}\n{body}");
    }
    page
}

/// Three versions with an alias, dates, a revision that comes back, and each kind of link.
pub fn build(options: Options) -> Folder {
    let version =
        |name: &str, date| VersionSpec { folder: format!("{name}/"), date, ..VersionSpec::named(name) };
    let mut versions =
        vec![version("1.0", Some(1_600_000_000)), version("2.0", Some(1_700_000_000)), version("next", None)];
    versions[1].aliases.push("stable".into());
    let at = |version, location: &str| Placement {
        location: Some(location.into()),
        ..Placement::between(version, version)
    };
    let hotter = FIRING.replace("60", "100");

    let mut folder = Folder::default();
    let mut builder = Builder::new(versions, options, &mut folder).unwrap();
    let mut add = |path, page, placements: &[Placement]| builder.add(path, &page, placements).unwrap();
    add("empty.txt", Document::default(), &[Placement::between(0, 0)]);
    add(
        "firing.html",
        page("Firing", &[("Bisque firing", FIRING)]),
        &[Placement::between(0, 0), Placement::between(2, 2)],
    );
    add(
        "firing.html",
        page("Firing", &[("Bisque firing", &hotter), ("Glaze firing", FIRING)]),
        &[Placement::between(1, 1)],
    );
    add(
        "fr/émaux.html",
        page("Émaux", &[("Glazes", GLAZES)]),
        &[at(0, "fr/1.0/émaux.html"), at(1, "fr/2.0/émaux.html")],
    );
    add("fr/émaux.html", page("Émaux", &[("Glazes", &GLAZES.repeat(3))]), &[at(2, "draft.html")]);
    builder.finish().unwrap();
    folder
}

/// Every byte value, with repeats.
pub fn raw_bytes() -> Vec<u8> {
    [FIRING.as_bytes(), &(0..=255).collect::<Vec<u8>>(), FIRING.as_bytes(), &[0xff; 70]].concat()
}
