// What the pages of an application are built with, besides the framework itself.
import { pinned, testPackages } from "./support/index.js";

const ROUTERS = `declare function didIo(): void;
  import { notFound } from "@tanstack/react-router";
  import { createSearchParams, generatePath, matchPath, redirect, type NavigateFunction } from "react-router";
  import { createMemoryHistory, createRouter, type Router } from "vue-router";
  const router = () => createRouter({ history: createMemoryHistory(), routes: [{ path: "/:id", component: {} }] });

  export const path = (params: { id: string }) => matchPath("/:id", generatePath("/:id", params)); //> { id: "a" }
  export const leave = (query: { a: string }) => [redirect("/?" + createSearchParams(query).toString()).status, notFound()]; //> { a: "b" }
  export const go = (app: { navigate: NavigateFunction }) => { app.navigate("/"); }; //> { navigate: didIo }
  export const link = (given: Router) => given.resolve("/a").href; //> router() //! unseen io
`;

const NEXT = `
  import { NextRequest, NextResponse } from "next/server.js";
  const request = () => new NextRequest("https://unused.invalid/a", { headers: { cookie: "a=b" } });

  export const answer = (body: { a: number }) => [NextResponse.json(body).status, NextResponse.next().status]; //> { a: 1 }
  export const read = (given: NextRequest) => [given.cookies.get("a"), given.nextUrl.clone().pathname]; //> request()
`;

const TRANSLATORS = `
  import i18next, { t } from "i18next";
  import { createIntl, defineMessages, type IntlShape } from "react-intl";
  import { createI18n } from "vue-i18n";
  await i18next.init({ lng: "en", resources: {} });
  const { global } = createI18n({ legacy: false, locale: "en", messages: { en: { a: "b" } } });
  const intl = () => createIntl({ locale: "en", messages: { a: "b" } });

  export const byInstance = (options: { count: number }) => i18next.t("a", options); //> { count: 1 } //! unseen io
  export const byName = () => t("a"); //! unseen io
  export const inVue = () => global.t("a"); //! unseen io
  export const message = (given: IntlShape) => given.formatMessage(defineMessages({ a: { id: "a" } }).a); //> intl()
  export const day = (given: IntlShape, date: Date) => given.formatDate(date) + given.formatNumber(1); //> intl(), new Date(0)
  export const today = (given: IntlShape) => given.formatDate(undefined); //> intl() //! unseen time
`;

const STYLES = `
  import { css as emotion } from "@emotion/react";
  import { alpha, createTheme, type Theme } from "@mui/system";
  import { css } from "styled-components";

  export const rule = (color: string) => [css\`color: \${color};\`, emotion({ color })]; //> "red"
  export const themed = (theme: Theme) => [theme.spacing(2), theme.breakpoints.up("sm"), alpha("#000", 0.5)]; //> createTheme()
`;

const TABLES = `
  import { createColumnHelper, createTable, getCoreRowModel, type Row } from "table8";
  interface Pet { name: string }
  const columns = [{ accessorKey: "name" }];
  const row = () => {
    const options = { data: [{ name: "a" }], columns, state: { rowSelection: {} }, onStateChange() {}, renderFallbackValue: null };
    const [first] = createTable<Pet>({ ...options, getCoreRowModel: getCoreRowModel() }).getRowModel().rows;
    return (first.getValue("name"), first);
  };

  export const column = () => createColumnHelper<Pet>().accessor("name", {});
  export const value = (given: Row<Pet>) => given.getValue("name"); //> row()
  export const isSelected = (given: Row<Pet>) => given.getIsSelected(); //> row() //! unseen io
`;

const STORES = `
  import { action, makeAutoObservable, runInAction, toJS } from "mobx";
  import { batch, createSignal } from "solid-js";
  import { get, writable, type Writable } from "svelte/store";
  class Counter { count = 0; constructor() { makeAutoObservable(this); } }

  export const make = () => toJS(new Counter());
  export const observe = (given: { count: number }) => { makeAutoObservable(given); }; //> { count: 0 }
  export const inAction = (seen: number[]) => runInAction(() => seen.push(1)); //> []
  export const asAction = (seen: number[]) => action(() => seen.push(1))(); //> []
  export const inBatch = (seen: number[]) => batch(() => seen.push(1)); //> []
  export const signal = () => { const [count, setCount] = createSignal(0); setCount(1); return count(); }; //! unseen io
  export const inUpdate = (seen: number[]) => writable(0).update(() => seen.push(1)); //> [] //! unseen io
  export const current = (store: Writable<number>) => get(store); //> writable(0) //! unseen io
`;

const ANGULAR = `declare function didIo(): void;
  import "@angular/compiler";
  import { HttpClient, type HttpHandler } from "@angular/common/http";
  import { FormControl, FormGroup, Validators } from "@angular/forms";
  import { convertToParamMap, type ParamMap } from "@angular/router";
  import { EMPTY } from "rxjs";
  const client = () => new HttpClient({ handle: () => (didIo(), EMPTY) } as HttpHandler);
  const form = () => new FormGroup({ name: new FormControl("") });

  export const request = (http: HttpClient) => http.post("/a", {}); //> client()
  export const send = (http: HttpClient) => { http.post("/a", {}).subscribe(); }; //> client()
  export const read = (given: FormGroup) => [given.get("name")?.hasError("required"), given.getRawValue(), Validators.min(1)]; //> form()
  export const make = () => form().getRawValue();
  export const fill = () => { new FormControl("").setValue("a"); }; //! unseen io
  export const id = (params: ParamMap) => params.get("id"); //> convertToParamMap({ id: "a" })
`;

const WITH_TABLES =
  `@angular/forms @angular/router @lingui/core @mantine/notifications @mui/system @tanstack/react-router
  @tanstack/table-core @tiptap/core @vueuse/core dompurify formik framer-motion i18next mobx next react-intl react-router solid-js sonner
  styled-components svelte vue-i18n vue-router`.split(/\s+/);

testPackages({
  install: {
    ...pinned("react", "@types/react", "vue", "@angular/core", "@angular/common", "rxjs"),
    ...Object.fromEntries(
      ["compiler", "forms", "platform-browser", "router"].map((name) => [
        `@angular/${name}`,
        pinned("@angular/core")["@angular/core"],
      ]),
    ),
    "@emotion/react": "11.14.0",
    "@emotion/styled": "11.14.1",
    "@lingui/core": "5.9.5",
    "@mantine/form": "9.9.1",
    "@mantine/modals": "9.9.1",
    "@mantine/notifications": "9.9.1",
    "@mui/system": "9.6.0",
    "@tanstack/react-router": "1.171.0",
    "@tanstack/react-table": "9.3.1",
    "@vueuse/core": "14.4.0",
    dompurify: "3.5.1",
    formik: "2.4.9",
    "framer-motion": "15.0.3",
    i18next: "26.7.2",
    mobx: "7.1.8",
    "mobx-react-lite": "5.1.4",
    next: "16.5.3",
    notistack: "3.0.2",
    "react-hot-toast": "2.6.1",
    "react-intl": "12.2.3",
    "react-router": "7.18.8",
    "react-toastify": "11.2.0",
    "solid-js": "1.9.21",
    sonner: "2.0.8",
    "styled-components": "6.7.0",
    svelte: "5.63.0",
    "vue-i18n": "11.4.2",
    "vue-router": "5.7.6",
    "@tiptap/core": "3.35.3",
    "prosemirror-view": "1.44.4",
    "react-dom": pinned("react").react,
    table8: "npm:@tanstack/react-table@8.21.3",
  },
  names: Object.fromEntries(WITH_TABLES.map((name) => [name, []])),
  imports: [
    ...WITH_TABLES.filter((name) => name !== "@tanstack/table-core"),
    ...`@mantine/form @mantine/modals @tanstack/react-table mobx-react-lite next/cache next/dynamic next/headers
      next/navigation next/router notistack prosemirror-view react-hot-toast react-toastify solid-js/store`.split(
      /\s+/,
    ),
  ],
  examples: {
    "routers.ts": ROUTERS,
    "next.ts": NEXT,
    "translators.ts": TRANSLATORS,
    "styles.ts": STYLES,
    "tables.ts": TABLES,
    "stores.ts": STORES,
    "angular.ts": ANGULAR,
  },
  compilerOptions: { module: "preserve", lib: ["es2023", "dom"] },
});
