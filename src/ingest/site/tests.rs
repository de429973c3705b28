//! Small sites in the shape that each generator gives them.

use std::cmp::Ordering;

use super::*;
use crate::ErrorCode;
use crate::ingest::files::MemoryFiles;
use crate::ingest::read::Format;
use crate::ingest::skip::Skip;

/// Files under `site/`, parted by white space. `a->b` is a symlink, `a=>b` a redirect stub,
/// `a@tag` a page with a version tag, and `a=words` a file with that content. Any other file's
/// content is its own path. A tag may go on with `+banner`, or with `+` and its docs instance.
fn tree(listing: &str) -> MemoryFiles {
    let mut files = MemoryFiles::default();
    let at = |path: &str| format!("site/{path}");
    for entry in listing.split_whitespace() {
        if let Some((path, target)) = entry.split_once("->") {
            files.link(&at(path), target);
        } else if let Some((path, target)) = entry.split_once("=>") {
            files.insert(&at(path), format!("<meta http-equiv=refresh content='0; url={target}'>"));
        } else if let Some((path, tag)) = entry.split_once('@') {
            let (tag, marks) = tag.split_once('+').unwrap_or((tag, ""));
            let more = match marks {
                "" => String::new(),
                "banner" => "<p class=theme-doc-version-banner>".into(),
                instance => format!("<meta name=docusaurus_tag content=docs-{instance}-{tag}>"),
            };
            files.insert(
                &at(path),
                format!("<meta name=docsearch:version content={tag}>{more}Words of {tag}"),
            );
        } else {
            let (path, content) = entry.split_once('=').unwrap_or((entry, entry));
            files.insert(&at(path), content);
        }
    }
    files
}

fn site_with(listing: &str, options: &SiteOptions) -> Site {
    detect(&tree(listing), "site", options).unwrap()
}

fn site(listing: &str) -> Site {
    site_with(listing, &SiteOptions::default())
}

fn globs(include: &str, exclude: &str) -> SiteOptions {
    let list = |globs: &str| globs.split_whitespace().map(String::from).collect::<Vec<_>>();
    SiteOptions {
        filter: Filter::new(&list(include), &list(exclude), &[]).unwrap(),
        ..SiteOptions::default()
    }
}

/// Each version as `name=alias=alias`.
fn versions(site: &Site) -> String {
    let names = site
        .versions
        .iter()
        .map(|version| [std::slice::from_ref(&version.name), &version.aliases[..]].concat().join("="));
    names.collect::<Vec<_>>().join(" ")
}

/// A version's pages, as `path` or `path<location` where the location is not folder and path.
fn pages(site: &Site, name: &str) -> String {
    let index = site.versions.iter().position(|version| version.name == name).unwrap();
    let pages = site.files.iter().filter(|file| file.version as usize == index).map(|file| {
        let is_plain = file.location == format!("{}{}", site.versions[index].folder, file.path);
        if is_plain { file.path.clone() } else { format!("{}<{}", file.path, file.location) }
    });
    pages.collect::<Vec<_>>().join(" ")
}

fn skipped(site: &Site, why: Skip) -> String {
    let paths = site.skipped.iter().filter(|(_, skip)| *skip == why).map(|(path, _)| path.as_str());
    paths.collect::<Vec<_>>().join(" ")
}

#[test]
fn versions_are_ordered_as_people_read_them() {
    for order in [
        "fix-links 0.9 v1 1.0.1 1.1.1 1.1.1a 1.9 v1.10 1.x 2.0.dev3 2.0a1 2.0-beta 2.0-beta.2 2.0-beta.11 2.0-rc1 \
         2.0rc2 2.0-RC10 2.0 2.0.post1 release-2.1 10 stable latest next dev main",
        "log4j-1.9 log4j-1.10 go1.20 go1.21rc1 go1.21 pkg@2.0.0-0 pkg@2.0.0 REL_9_6_2 REL_10_1",
        "1.0.0-0.3.7 1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta 1.0.0-ea \
         1.0.0-rc.1 1.0.0-x.7.z.92 1.0.0 1.0.0-hotfix2 1.0.0-hotfix10 1.1-en",
        "2023-12-31 2024-01-05 2024-1-20 99999999999999999999999",
    ] {
        let names: Vec<&str> = order.split_whitespace().collect();
        for (a, first) in names.iter().enumerate() {
            for (b, second) in names.iter().enumerate() {
                assert_eq!(compare_versions(first, second), a.cmp(&b), "{first} and {second}");
            }
        }
    }
    assert_eq!(compare_versions("2.0", "2.0.0"), Ordering::Less);
}

#[test]
fn folders_are_versions_when_their_names_and_pages_say_so() {
    for (listing, expected) in [
        ("1.10/a.html 1.9/a.html 2.0-rc1/a.html next/a.html", "1.9 1.10 2.0-rc1 next"),
        ("1.0/a.html 2.0/b.html", "1.0 2.0"),
        ("1.0/a.md 2.0/b.md 3.0/b.md", "1.0 2.0 3.0"),
        ("1.0/index.html 2.0/index.html 3.0/index.html", "1.0 2.0 3.0"),
        (
            "v1/a.md v1/index.md=<h1>Kiln1 v2/b.md v2/index.md=<h1>Kiln2 v3/c.md v3/index.md=<h1>Kiln3",
            "v1 v2 v3",
        ),
        (r#"versions.json=["1.1","1.2","2.1"] 1.1/a.md 1.2/b.md 2.1/c.md"#, "1.1 1.2 2.1"),
        ("1.1/a.html@1.1 1.2/b.html@1.2 2.1/c.html@2.1", "1.1 1.2 2.1"),
        ("v1/a.txt=same v2/a.txt=same", "v1 v2"),
        ("1.0/a.html index.html", "1.0"),
        ("9.6/index.html 10/index.html 404/index.html", "9.6 10"),
        ("2023/rules.md 2024/rules.md", "2023 2024"),
        ("tool-1.0/main.c tool-1.1/main.c", "tool-1.0 tool-1.1"),
        ("1.0/a.html 2.0-insiders/a.html", "1.0 2.0-insiders"),
        ("1.0/index.html 2.0-ea/index.html", "1.0 2.0-ea"),
        ("1.0/a.md 2.0/a.md 2.1-hotfix1/a.md 2.1-hotfix1/b.md 2.1-hotfix1/c.md", "1.0 2.0 2.1-hotfix1"),
        ("1.0.0/a.md 1.0.0-x.7.z.92/a.md", "1.0.0-x.7.z.92 1.0.0"),
        ("1.0-en/a.md 2.0-en/a.md", "1.0-en 2.0-en"),
        ("1.0/a.md 2.0/a.md 2.0-migration/steps.md", "1.0 2.0"),
        ("index.md guide.md faq.md docs/v1/a.md docs/v2/a.md", "v1 v2"),
        ("index.md guide.md faq.md fr/v1/a.md fr/v2/a.md", "v1 v2"),
        ("index.md about.md en/main/a.md en/dev/a.md", "dev main"),
        ("index.md kiln/v1/a.md kiln/v2/a.md", "v1 v2"),
        ("index.md about.md kiln/1.0/a.md kiln/2.0/a.md", "1.0 2.0"),
        ("docs/1.0/a.md docs/2.0/a.md api/v1/b.md api/v2/b.md", "1.0 2.0"),
        ("main/a.html dev/a.html", "dev main"),
        ("en/latest/a.html en/stable/a.html en/v1.0/a.html", "v1.0 stable latest"),
        ("1.0/a.html 2.0/a.html dev/setup.html 2024/post.html", "1.0 2.0"),
        ("a.html b.html c.html docs/1.0/index.html docs/2.0/index.html", "1.0 2.0"),
        ("docs/1.0/a.html docs/2.0/a.html api/v1/b.html news/1.1/index.html news/1.2/index.html", "1.0 2.0"),
        ("docs/a.md versioned_docs/version-1.0/a.md", "1.0 next"),
        ("a.html@3.0 2.0/a.html@2.0,old 1.0/a.html", "1.0 2.0 3.0=latest"),
    ] {
        assert_eq!(versions(&site(listing)), expected, "{listing}");
    }
}

#[test]
fn folders_that_only_look_like_versions_are_not() {
    for listing in [
        "2023/spring.html 2024/autumn.html",
        "2023/index.html 2023/01/index.html 2024/index.html 2024/01/index.html",
        "page/1/index.html page/2/index.html",
        "01/intro.md 02/loops.md",
        "1.1/clay.md 1.2/wheel.md 2.1/kiln.md",
        "v1/a.md v1/index.md=<h1>Clay v2/b.md v2/index.md=<h1>Kilns v3/c.md v3/index.md=<h1>Slips",
        "1.1-start/index.md 1.2-more/index.md",
        "index.html news/1.0/index.html news/1.1/index.html",
        "a.html b.html c.html notes/1.0/index.html notes/1.1/index.html",
        "index.html guide/a.html v2/a.html",
        "dev/a.html user/a.html",
        "src/main/A.java src/test/A.java",
        "README.md src/main/a.txt src/dev/a.txt src/test/a.txt",
        "README.md src/main/a.txt src/dev/a.txt",
        "index.md guide.md faq.md api/v1/users.md api/v2/users.md",
        "index.md guide.md faq.md api/1.0/users.md api/2.0/users.md",
        "docs/guide.md docs/api/v1/a.md docs/api/v1/b.md docs/api/v2/a.md docs/api/v2/b.md",
        "a b c d e f g h i tests/v1/x.json tests/v2/x.json",
    ] {
        let site = site(listing);
        assert_eq!(versions(&site), ONLY_VERSION, "{listing}");
        assert_eq!(site.files.len(), listing.split(' ').count());
        assert!(site.files.iter().all(|file| file.path == file.location), "{listing}");
    }
    let flat = site_with("1.0/a.txt 2.0/a.txt", &SiteOptions { no_versions: true, ..SiteOptions::default() });
    assert_eq!(pages(&flat, ONLY_VERSION), "1.0/a.txt 2.0/a.txt");
}

#[test]
fn mike_declares_its_versions_and_aliases() {
    let site = site(
        r#"versions.json=[{"version":"2.0","aliases":["latest","lts"]},{"version":"amber","aliases":[]},{"version":"9"}]
        index.html=>latest/ amber/a.html 2.0/a.html lts/a.html=differs latest->2.0 3.0/a.html dev->3.0"#,
    );
    assert_eq!(versions(&site), "amber 2.0=latest=lts 3.0=dev");
    assert_eq!(site.files.len(), 3);
    assert_eq!(skipped(&site, Skip::Redirect), "index.html");
    assert_eq!(site.detected, "3 versions: amber, 2.0 (latest, lts), 3.0 (dev), from versions.json");
}

#[test]
fn a_broken_manifest_is_reported() {
    let site = site(r#"versions.json=["1.0","2.0",] 1.0/a.html 2.0/a.html"#);
    assert_eq!(versions(&site), "1.0 2.0");
    assert!(site.detected.ends_with("versions.json was not used, since line 1 is not valid JSON"));
}

#[test]
fn a_versions_error_page_is_known_by_its_place() {
    let site = site("1.0/404.html 1.0/status/404.html 2.0/404/index.html 2.0/a.html");
    assert_eq!(skipped(&site, Skip::NotFound), "1.0/404.html 2.0/404/index.html");
}

#[test]
fn links_stubs_and_copies_are_aliases() {
    for (more, expected) in [
        ("stable->2.0 2->stable", "1.0 2.0=2=stable"),
        ("latest/g/index.html=>../../2.0/g/ latest/404.html", "1.0 2.0=latest"),
        ("old/g/index.html=>https://example.org/docs/1.0/g/index.html", "1.0=old 2.0"),
        ("stable/index.html=>../latest/g/ latest/g/index.html=two", "1.0 2.0=latest=stable"),
        ("2.1/g/index.html=two stable/g/index.html=two", "1.0 2.0 2.1=stable"),
        ("latest/g/index.html=new main/g/index.html=new", "1.0 2.0 main=latest"),
        ("latest/g/index.html=two latest/more.html", "1.0 2.0 latest"),
        ("latest/g/index.html=new 3.0/g/index.html=>../../latest/g/", "1.0 2.0 3.0=latest"),
        ("g/index.html=two", "1.0 2.0=latest"),
        ("g/index.html=>../2.0/g/", "1.0 2.0=latest"),
        ("moved/index.html=>../2.0/g/", "1.0 2.0"),
        ("0.1/g/index.html=>https://example.org/", "1.0 2.0"),
        ("stable/g/index.html=>../../latest/g/ latest/g/index.html=>../../stable/g/", "1.0 2.0"),
    ] {
        let site = site(&format!("1.0/g/index.html=one 2.0/g/index.html=two {more}"));
        assert_eq!(versions(&site), expected, "{more}");
        assert_eq!(pages(&site, "1.0"), "g/index.html", "{more}");
    }
}

#[test]
fn docusaurus_keeps_a_release_at_the_root() {
    let site = site(
        "index.html blog/post/index.html docs/a.html@2.0 docs/a/index.html@2.0 docs/v2/api.html@2.0 \
         docs/dev/b.html@2.0 docs/1.x/a.html@1.x docs/1.x/a/index.html@1.x docs/next/a.html@current \
         docs/old/a.html@old docs/v0/a.html@0.9 community/team.html@current",
    );
    assert_eq!(versions(&site), "old 0.9=v0 1.x 2.0=latest next");
    let around = "blog/post/index.html<blog/post/index.html community/team.html<community/team.html";
    assert_eq!(pages(&site, "1.x"), format!("a.html {around} index.html<index.html"));
    assert_eq!(pages(&site, "2.0"), format!("a.html {around} dev/b.html index.html<index.html v2/api.html"));
    assert_eq!(site.versions[3].folder, "docs/");
    assert_eq!(skipped(&site, Skip::Duplicate), "docs/1.x/a/index.html docs/a/index.html");
}

#[test]
fn docusaurus_without_versions_is_one_version() {
    assert_eq!(versions(&site("docs/a.html@current docs/v1/b.html@current index.html")), ONLY_VERSION);
    assert_eq!(versions(&site("docs/a.html@current docs/1.0/a.html@1.0")), "1.0 current=latest");
}

#[test]
fn a_tagged_version_may_lie_under_any_path() {
    for (listing, expected, old_pages) in [
        ("d/a.html@2.0 d/legacy/a.html@0.9 d/legacy/b.html@0.9", "0.9 2.0=latest", "a.html b.html"),
        ("d/a.html@2.0 d/g/b.html@2.0 d/old/one/g/b.html@0.9", "0.9 2.0=latest", "g/b.html"),
        ("d/a.html@2.0 d/archive/0.9/a.html@0.9 d/wip/a.html@current", "0.9 2.0=latest next", "a.html"),
        ("d/new/a.html@2.0 d/old/a.html@0.9", "0.9 2.0", "a.html"),
        ("d/a.html@0.9+banner d/new/a.html@2.0", "0.9 2.0", "a.html"),
        ("d/0.9/a.html@0.9 d/2.0/a.html@2.0+banner", "0.9=latest 2.0", "a.html"),
        (
            "d.html@2.0 d/a.html@2.0 d/old.html@0.9 d/old/a.html@0.9",
            "0.9 2.0=latest",
            "a.html index.html<d/old.html",
        ),
        ("d.html@2.0 d/0.9.html@0.9", "0.9 2.0=latest", "index.html<d/0.9.html"),
        ("index.html@2.0 a.html@2.0 old/a.html@0.9", "0.9 2.0=latest", "a.html"),
    ] {
        let site = site(listing);
        assert_eq!((&*versions(&site), &*pages(&site, "0.9")), (expected, old_pages), "{listing}");
        assert_eq!(site.files.len(), listing.split(' ').count(), "{listing}");
    }
}

#[test]
fn each_docs_instance_has_its_own_versions() {
    let site = site(
        "d/a.html@2.0+main d/1.0/a.html@1.0+main api/b.html@1.0+api api/next/b.html@current+api team/c.html@current+team",
    );
    assert_eq!(versions(&site), "1.0 2.0=latest next");
    assert_eq!(pages(&site, "2.0"), "api/b.html<api/b.html d/a.html<d/a.html team/c.html<team/c.html");
}

#[test]
fn docusaurus_sources_have_translations_and_instances() {
    let french = "web/i18n/fr/docusaurus-plugin-content-docs";
    let site = site(&format!(
        "docs/a.md web/versioned_docs/version-1.0/a.md web/versioned_docs/version-2.0/a.md {french}/current/a.md \
         {french}/version-1.0/a.md web/api/b.md web/api_versioned_docs/version-2.0/b.md web/i18n/de/docusaurus-plugin-content-docs/current/a.md"
    ));
    assert_eq!(versions(&site), "1.0 2.0 next");
    let latest = "web/api/b.md<web/api_versioned_docs/version-2.0/b.md web/docs/a.md<web/versioned_docs/version-2.0/a.md";
    assert_eq!(pages(&site, "2.0"), format!("{latest} web/fr/docs/a.md<{french}/version-1.0/a.md"));
    assert_eq!(versions(&self::site(&format!("docs/a.md {french}/current/a.md"))), ONLY_VERSION);
}

#[test]
fn mike_may_hide_a_version_and_deploy_under_any_prefix() {
    let manifest = r#"versions.json=[{"version":"3.0","properties":{"hidden":true}},{"version":"2.0"},{"version":"amber"}]"#;
    for prefix in ["", "v2/", "latest/", "a/b/c/d/e/"] {
        let listing =
            [manifest, "3.0/a.html", "2.0/a.html", "amber/a.html"].map(|file| format!("{prefix}{file}"));
        let site = site(&listing.join(" "));
        assert_eq!(
            (&*versions(&site), &*pages(&site, "2.0")),
            ("amber 2.0=latest 3.0", "a.html"),
            "{prefix}"
        );
    }
}

#[test]
fn previews_of_pull_requests_are_not_versions() {
    let site = site(
        "v1/a.html v1/siteinfo.js dev/a.html previews/PR7/a.html previews/PR7/siteinfo.js previews/about.html",
    );
    assert_eq!((&*versions(&site), &*skipped(&site, Skip::Preview)), ("v1 dev", "previews/PR7"));
    assert_eq!(pages(&site, "v1"), "a.html previews/about.html<previews/about.html");
}

/// `component/version`, with `*` after the one that the component's menu marks as its latest.
fn antora(listing: &str) -> Site {
    let mut files = tree("_/site.css");
    for entry in listing.split(' ') {
        let (component, version) = entry.trim_end_matches('*').split_once('/').unwrap();
        let latest = if entry.ends_with('*') { "is-latest" } else { "" };
        let page = format!(
            "<div data-component={component} data-version={version}><li class='version is-current {latest}'><li class='version is-latest'>"
        );
        files.insert(&format!("site/{component}/{version}/a.html"), page);
    }
    detect(&files, "site", &SiteOptions::default()).unwrap()
}

#[test]
fn the_latest_version_holds_each_components_latest() {
    for (listing, expected, latest) in [
        ("s/2.0* s/3.0", "2.0=latest 3.0", "s/2.0/a.html"),
        ("s/1.0 s/2.0* s/3.0 c/5.0*", "1.0 2.0 3.0 5.0", "c/5.0/a.html s/2.0/a.html"),
        ("s/2.0* s/3.0 c/1.0*", "1.0 2.0=latest 3.0", "c/1.0/a.html s/2.0/a.html"),
        ("s/2.0* s/3.0 c/3.0*", "2.0 3.0 current", "c/3.0/a.html s/2.0/a.html"),
        ("s/2.0* c/1.0 c/1.1", "1.0 1.1 2.0", "c/1.1/a.html s/2.0/a.html"),
        ("s/2.0* c/3.0-beta*", "2.0 3.0-beta", "c/3.0-beta/a.html s/2.0/a.html"),
    ] {
        let site = antora(listing);
        let index = VersionSpec::latest_of(&site.versions).unwrap() as u32;
        let shown: Vec<&str> =
            site.files.iter().filter(|file| file.version == index).map(|file| &*file.location).collect();
        assert_eq!((&*versions(&site), &*shown.join(" ")), (expected, latest), "{listing}");
    }
}

#[test]
fn a_version_sorts_before_its_release_exactly_if_it_is_a_prerelease() {
    for suffix in [
        "-rc1",
        "c1",
        ".CR2",
        "-insiders",
        "-1",
        ".dev3",
        "-M3",
        "-hotfix2",
        "-sp1",
        ".post1",
        "a",
        "+7",
        "-lts",
        "_x86",
    ] {
        let name = format!("2.0{suffix}");
        assert_eq!(compare_versions(&name, "2.0").is_lt(), VersionSpec::is_prerelease(&name), "{name}");
    }
}

#[test]
fn keep_brings_back_what_it_names_and_drops_nothing() {
    let listing = "1.0/index.html 1.0/b.html 1.0/c.html 1.0/404.html 1.0/.notes/a.html 1.0/.notes/b.html 1.0/n/a.txt 1.0/n/a.css \
        1.0/x/n/a.txt 1.0/node_modules/a.html 2.0/index.html";
    for (keep, more) in [
        ("nothing", ""),
        ("404.html", "404.html"),
        (".notes/a.html", ".notes/a.html"),
        ("/n", "n/a.txt"),
        ("1.0/n/*.css", "n/a.css"),
        ("a.html", ""),
        ("node_modules", "node_modules/a.html"),
    ] {
        let filter = Filter::new(&[], &[], &[keep.into()]).unwrap();
        let site = site_with(listing, &SiteOptions { filter, ..SiteOptions::default() });
        let mut expected: Vec<&str> =
            ["index.html", "b.html", "c.html", more].into_iter().filter(|path| !path.is_empty()).collect();
        expected.sort_unstable();
        assert_eq!(pages(&site, "1.0"), expected.join(" "), "{keep}");
    }
    let filter = Filter::new(&[], &["b.md".into()], &[".github/*.md".into()]).unwrap();
    let verdicts = [".github/a.md", ".github/a.yml", ".github/b.md", "a.txt"].map(|path| filter.takes(path));
    assert_eq!(verdicts, [Ok(()), Err(Skip::Hidden), Err(Skip::Excluded), Ok(())]);
}

#[test]
fn page_404_of_many_is_no_error_page() {
    assert_eq!(site("402.html 403.html 404.html 405.html 406.html").files.len(), 5);
}

#[test]
fn twins_that_differ_are_both_pages() {
    assert_eq!(pages(&site("a.html=one a/index.html=two"), ONLY_VERSION), "a.html a/index.html");
    assert_eq!(pages(&site("a.html=<b>one a/index.html=<i>one"), ONLY_VERSION), "a.html");
}

#[test]
fn untagged_pages_around_the_folders_can_be_the_current_release() {
    let site = site("index.html guide.html 1.0/index.html 1.0/guide.html");
    assert_eq!(versions(&site), "1.0 current=latest");
    assert_eq!(pages(&site, "current"), "guide.html index.html");
}

#[test]
fn sphinx_builds_of_any_branch_are_versions() {
    let builds = ["main", "v1.0", "fix-links", "release/2.0"];
    let listing = builds.map(|at| format!("{at}/index.html {at}/objects.inv {at}/_sources/index.rst.txt"));
    let site = site(&listing.join(" "));
    assert_eq!(versions(&site), "fix-links v1.0 release/2.0 main");
    assert_eq!(pages(&site, "release/2.0"), "index.html");
}

#[test]
fn pages_outside_the_versions_belong_to_all_of_them() {
    let site = site("index.html about.html docs/1.0/index.html docs/2.0/index.html");
    for version in ["1.0", "2.0"] {
        assert_eq!(pages(&site, version), "/index.html<index.html about.html<about.html index.html");
    }
    let line =
        "2 versions: 1.0, 2.0, from folder names in docs/; every version also gets the 2 files outside them";
    assert_eq!(site.detected, line);
}

#[test]
fn components_and_languages_share_one_list_of_versions() {
    let site = site("server/1.0/a.html server/2.0/a.html server/latest->2.0 client/1.5/a.html _/site.css");
    assert_eq!(versions(&site), "1.0 1.5 2.0=latest");
    assert_eq!(pages(&site, "1.0"), "server/a.html<server/1.0/a.html");
    assert_eq!(pages(&site, "2.0"), "client/a.html<client/1.5/a.html server/a.html<server/2.0/a.html");
}

#[test]
fn antora_numbers_the_release_in_its_latest_folder() {
    let mut files = tree("server/1.0/a.html");
    files.insert("site/server/latest/a.html", "<div data-component=server data-version=2.0></div>Words");
    let site = detect(&files, "site", &SiteOptions::default()).unwrap();
    assert_eq!(versions(&site), "1.0 2.0=latest");
    assert_eq!(site.versions[1].folder, "server/latest/");
}

#[test]
fn a_built_site_gets_only_its_pages() {
    for (listing, expected) in [
        (
            "index.html a.js b.js c.css search.json robots.txt index.md _sources/a.txt _static/m.html",
            "index.html",
        ),
        ("A.HTM b.html notes.txt", "A.HTM b.html"),
        ("a.html b.md", "a.html b.md"),
        ("index.html package.json a.js b.js c.js d.js", "a.js b.js c.js d.js index.html package.json"),
    ] {
        assert_eq!(pages(&site(listing), ONLY_VERSION), expected);
    }
    let as_text = SiteOptions { format: Some(Format::Text), ..SiteOptions::default() };
    assert_eq!(pages(&site_with("index.html a.js", &as_text), ONLY_VERSION), "a.js index.html");
}

#[test]
fn what_nobody_wrote_is_left_out_with_a_reason() {
    let site = site(
        "a.md b.fa.gz .git/config .env node_modules/x/a.js env/pyvenv.cfg target/CACHEDIR.TAG vendor/x.go logo.PNG \
         old.revfind revfind/index.revfind revfind/revfind.js app/revfind-builder.wasm app/sw.js app/notes.md",
    );
    assert_eq!(pages(&site, ONLY_VERSION), "a.md app/notes.md b.fa.gz");
    assert_eq!(skipped(&site, Skip::Hidden), ".env .git");
    assert_eq!(skipped(&site, Skip::Dependency), "env node_modules target vendor/x.go");
    assert_eq!(skipped(&site, Skip::Binary), "logo.PNG");
    assert_eq!(skipped(&site, Skip::OwnOutput), "app/revfind-builder.wasm app/sw.js old.revfind revfind");
}

#[test]
fn globs_work_as_in_gitignore() {
    for (include, exclude, path, expected) in [
        ("*.md", "", "a/b/c.md", Ok(())),
        ("src/*.md", "", "src/a/c.md", Err(Skip::NotIncluded)),
        ("src/**/*.{md,txt}", "", "src/c.txt", Ok(())),
        ("./docs/", "", "docs/a/c.md", Ok(())),
        ("/docs", "", "a/docs/c.md", Err(Skip::NotIncluded)),
        ("*.md", "drafts", "a/drafts/c.md", Err(Skip::Excluded)),
        ("**/*.md", "", "node_modules/c.md", Err(Skip::Dependency)),
        ("*.md", "", ".github/c.md", Err(Skip::Hidden)),
        (".github/**", "", ".github/c.md", Ok(())),
        ("node_modules/x/*.md", "", "node_modules/x/c.md", Ok(())),
        ("docs", "", "docs/film.mp4", Err(Skip::Binary)),
        ("*.class", "", "a.class", Ok(())),
    ] {
        assert_eq!(globs(include, exclude).filter.takes(path), expected, "{include} {exclude} {path}");
    }
    let error = Filter::new(&["a[".into()], &[], &[]).unwrap_err();
    assert_eq!(error.code(), ErrorCode::BadArgument);
    assert!(error.message().contains("\"a[\""), "{error}");
}

#[test]
fn globs_name_a_page_with_or_without_its_version() {
    let listing = "1.0/api/a.html 1.0/b.html 1.0/c.txt 1.0/api/a.js 2.0/api/a.html 2.0/b.html next/b.html";
    let site = site_with(listing, &globs("", "api/*.html next 2.0/b.html"));
    assert_eq!(versions(&site), "1.0 2.0");
    assert_eq!((pages(&site, "1.0"), pages(&site, "2.0")), ("b.html".into(), String::new()));

    let site = site_with(listing, &globs("api *.txt", ""));
    assert_eq!(versions(&site), "1.0 2.0 next");
    assert_eq!(pages(&site, "1.0"), "api/a.html c.txt");

    let site = site_with(listing, &globs("2.*/**", ""));
    assert_eq!(versions(&site), "2.0");
    assert_eq!(pages(&site, "2.0"), "api/a.html b.html");
}

#[test]
fn symlink_loops_end() {
    let site =
        site("a/x.txt b/y.txt a/to-b->../b b/to-a->../a a/up->.. self->self gone->nothing z.txt->a/x.txt");
    assert_eq!(pages(&site, ONLY_VERSION), "a/x.txt b/y.txt z.txt");
    assert_eq!(skipped(&site, Skip::RepeatedFolder), "a/to-b a/up b/to-a");
    assert_eq!(skipped(&site, Skip::BrokenLink), "gone self");
}

#[test]
fn a_version_gets_the_folders_that_it_links_to() {
    let site = site("1.0/api/a.txt 2.0/b.txt 2.0/api->../1.0/api 2.0/up->..");
    assert_eq!(pages(&site, "2.0"), "api/a.txt b.txt");
}

#[test]
fn symlinks_lead_out_of_the_folder_only_when_asked() {
    let listing = "a.txt ../site-private/key.txt ../site-private/back->../site out->../site-private \
        key.txt->../site-private/key.txt";
    let kept_in = site(listing);
    assert_eq!(pages(&kept_in, ONLY_VERSION), "a.txt");
    assert_eq!(skipped(&kept_in, Skip::OutsideLink), "key.txt out");

    let follow = SiteOptions { follow_symlinks: true, ..SiteOptions::default() };
    assert_eq!(pages(&site_with(listing, &follow), ONLY_VERSION), "a.txt key.txt out/key.txt");
    assert_eq!(versions(&site_with("../built/a.txt latest->../built v2->../built", &follow)), "v2=latest");
}

#[test]
fn named_folders_keep_their_order_and_link_by_name() {
    let files = tree("x/a.html x/a.js y/1.0/a.html y/b.html");
    let folders = [("new".to_owned(), "site/x".to_owned()), ("1".to_owned(), "site/y/".to_owned())];
    let site = named(&files, &folders, &globs("", "1/b.html")).unwrap();
    assert_eq!(versions(&site), "new 1");
    assert_eq!((pages(&site, "new"), pages(&site, "1")), ("a.html".into(), "1.0/a.html".into()));
    assert_eq!(site.files[0].file, "site/y/1.0/a.html");
    assert_eq!(skipped(&site, Skip::NotHtml), "new/a.js");
}

#[test]
fn a_missing_folder_is_named() {
    for dir in ["site/absent", "site/a.txt"] {
        let error = detect(&tree("a.txt"), dir, &SiteOptions::default()).unwrap_err();
        assert!(error.message().contains(dir), "{error}");
    }
}

/// Whatever is detected, the builder gets what it needs, and a file that is unlike every other is kept.
#[test]
fn any_jumble_of_folders_places_every_file() {
    let names =
        ["1.0", "2.0", "v3", "next", "latest", "docs", "fr", "old", "versioned_docs", "version-1.0", "_"];
    let tags = ["1.0", "2.0", "2.0+banner", "current", "1.0+api", "current+api", "latest"];
    let mut random = fastrand::Rng::with_seed(5);
    let mut versioned = 0;
    for _ in 0..3000 {
        let is_tagged = random.bool();
        let mut entries = std::collections::BTreeMap::new();
        for _ in 0..random.usize(1..9) {
            let folders: String =
                (0..random.usize(..4)).map(|_| format!("{}/", names[random.usize(..names.len())])).collect();
            let name = ["a", "b", "1.0", "docs"][random.usize(..4)];
            let tag =
                (is_tagged && random.u8(..5) > 0).then(|| format!("@{}", tags[random.usize(..tags.len())]));
            entries.insert(format!("{folders}{name}.html"), tag.unwrap_or_default());
        }
        let mut listing: String = entries.iter().map(|(path, tag)| format!("{path}{tag} ")).collect();
        if random.u8(..4) == 0 {
            listing += ["", "docs/", "1.0/"][random.usize(..3)];
            listing += r#"versions.json=["old",{"version":"2.0","properties":{"hidden":true}}]"#;
        }
        let mut files = tree(&listing);
        for (path, _) in entries.iter().filter(|(_, tag)| !tag.is_empty()) {
            let path = format!("site/{path}");
            files.insert(&path, [files.read(&path).unwrap(), path.clone().into_bytes()].concat());
        }
        let site = detect(&files, "site", &SiteOptions::default()).unwrap();

        assert!(site.versions.is_sorted_by(|a, b| compare_versions(&a.name, &b.name).is_lt()), "{listing}");
        assert!(site.files.is_sorted_by(|a, b| (&a.path, a.version) < (&b.path, b.version)), "{listing}");
        let is_placed = |path: &String| site.files.iter().any(|file| file.location == *path);
        assert!(entries.keys().all(is_placed), "{listing}");
        versioned += usize::from(site.versions.len() > 1);
    }
    assert!(versioned > 500);
}
