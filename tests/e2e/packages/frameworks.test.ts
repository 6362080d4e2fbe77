import { pinned, testPackages } from "./support/index.js";

/** Gives what a function returns when a component calls it. */
const RENDERING = `declare function didIo(): void;
  import { createElement } from "react";
  import { renderToString } from "react-dom/server";
  function whileRendering<T>(use: () => T, wrap = (child: any) => child): T {
    let result!: T;
    renderToString(wrap(createElement(() => ((result = use()), null))));
    return result;
  }
`;

const REACT = `
  import { Children, Component, createElement, isValidElement, startTransition, type ReactNode } from "react";
  class Title extends Component<{ text: string }> {
    constructor(props: { text: string }) { super(props); }
  }

  export const construct = (text: string) => new Title({ text }).props; //> "a"
  export const element = (text: string) => isValidElement(createElement(Title, { text })); //> "a"
  export const collect = (children: ReactNode, all: ReactNode[]) => Children.forEach(children, (child) => all.push(child)); //> ["a"], []
  export const transition = (seen: number[]) => startTransition(() => { seen.push(1); }); //> [] //! unseen io
`;

const VUE = `
  import { h, isRef, mergeProps, reactive, readonly, ref, toRaw, toRefs, toValue, unref, type Ref } from "vue";
  interface Form { name: string; tags: string[] }
  const form = () => ({ name: "a", tags: [] });

  export const merge = (props: { class: string }) => mergeProps(props, { class: "b" }); //> { class: "a" }
  export const shareMerged = (props: { tags: string[] }) => (mergeProps(props, {}).tags as string[]).push("a"); //> form()
  export const node = (props: { id: string }) => h("p", props).type; //> { id: "a" }
  export const read = (count: Ref<number>) => [isRef(count), unref(count), toValue(count)]; //> ref(1)
  export const throughProxy = (given: Form) => { reactive(given).name = ""; }; //> form() //! unseen io
  export const throughRef = (given: Form) => { ref(given).value.tags.push("a"); }; //> form() //! unseen io unknown
  export const throughRefs = (given: Form) => { toRefs(reactive(given)).tags.value.push("a"); }; //> form() //! unseen io
  export const throughRaw = (given: Form) => { (toRaw(readonly(given)) as Form).name = ""; }; //> form() //! unseen io
  export const onCopy = (given: Form) => { reactive({ ...given }).name = ""; }; //> form() //! unseen io
`;

const queriesOf = (name) => `${RENDERING}
  import { QueryClient, QueryClientProvider, useMutation, useQuery } from "${name}";
  const refuse = async () => { didIo(); throw new Error("refused"); };
  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  const provided = <T>(use: () => T) => whileRendering(use, (child) => createElement(QueryClientProvider as any, { client }, child));
  const useSave = () => useMutation({ mutationFn: refuse });
  const useLoad = () => useQuery({ queryKey: ["a"], queryFn: refuse });
  type Save = ReturnType<typeof useSave>;

  export const save = (mutation: Save) => mutation.mutateAsync(); //> provided(useSave)
  export const saveBy = ({ mutateAsync }: Save) => mutateAsync(); //> provided(useSave)
  export const refetch = async (query: ReturnType<typeof useLoad>) => (await query.refetch()).isError; //> provided(useLoad)
  export const fetch = () => client.fetchQuery({ queryKey: ["b"], queryFn: refuse });
  export const prefetch = () => client.prefetchQuery({ queryKey: ["b"], queryFn: refuse });
`;

const FORMS = `${RENDERING}
  import { useForm, type UseFormReturn, type UseFormSetValue } from "react-hook-form";
  interface Values { tags: string[] }
  const form = whileRendering(() => useForm<Values>({ defaultValues: { tags: [] } }));
  const { reset }: UseFormReturn<Values> = form;

  export const set = (tags: string[]) => form.setValue("tags", tags); //> ["a"] //! unseen io
  export const start = (values: Values) => reset(values); //> { tags: ["a"] } //! unseen io
`;

const ANGULAR = `
  import "@angular/compiler";
  import { HttpHeaders, HttpParams, HttpRequest } from "@angular/common/http";
  import { untracked } from "@angular/core";
  // Each parses its text when it is first read.
  const parsed = <T extends { keys(): unknown }>(lazy: T) => (lazy.keys(), lazy);

  export const withPage = (params: HttpParams) => params.set("page", 1).append("a", "b").delete("c").has("a"); //> parsed(new HttpParams())
  export const withToken = (token: string) => new HttpHeaders().set("authorization", token).getAll("authorization"); //> "a"
  export const redirected = (request: HttpRequest<null>) => request.clone({ url: "/b" }).url; //> new HttpRequest("GET", "/a", { headers: parsed(new HttpHeaders()), params: parsed(new HttpParams()) })
  export const note = (seen: number[]) => untracked(() => seen.push(1)); //> []
`;

testPackages({
  install: {
    ...pinned("react", "@types/react", "vue", "@tanstack/react-query", "@angular/core", "@angular/common", "rxjs"),
    "@angular/compiler": pinned("@angular/core")["@angular/core"],
    "@types/react-dom": "19.2.3",
    "react-dom": pinned("react").react,
    "react-hook-form": "7.94.0",
    "react-query": "3.39.3",
  },
  names: { react: [], vue: [], "react-query": [], "react-hook-form": [], "react-dom": [] },
  imports: ["react/jsx-runtime", "react-dom", "react-dom/client"],
  examples: {
    "react.ts": REACT,
    "vue.ts": VUE,
    "query.ts": queriesOf("@tanstack/react-query"),
    "query-3.ts": queriesOf("react-query"),
    "forms.ts": FORMS,
    "angular.ts": ANGULAR,
  },
  compilerOptions: { lib: ["es2023", "dom"] },
});
