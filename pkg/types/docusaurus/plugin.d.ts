import { type BuildOptions } from "../node/build.ts";
/** What the plug-in reads of Docusaurus's `LoadContext`. */
export interface Context {
    baseUrl: string;
    siteConfig: {
        trailingSlash?: boolean | undefined;
    };
}
/** What it provides of Docusaurus's `Plugin`. */
export interface Plugin {
    name: string;
    getThemePath(): string;
    getClientModules(): string[];
    injectHtmlTags(): {
        headTags: {
            tagName: string;
            attributes: Record<string, string>;
        }[];
    };
    postBuild(built: {
        outDir: string;
    }): Promise<void>;
}
/** Its options are those of `build`. Docusaurus adds `id`. */
export default function revfind({ baseUrl, siteConfig }: Context, { id: _, ...options }?: BuildOptions & {
    id?: string;
}): Plugin;
