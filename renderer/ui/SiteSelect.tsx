import { MultiSelect, Select } from "@mantine/core";
import { useMemo } from "react";
import { labelOf, type Site } from "../../model/network";
import { useProject } from "../app/project";

/** Sites that share a name are told apart by their ids. */
function choicesOf(sites: readonly Site[]) {
  const uses = new Map<string, number>();
  for (const site of sites) uses.set(labelOf(site), (uses.get(labelOf(site)) ?? 0) + 1);
  return sites.map((site) => ({
    value: site.id,
    label: uses.get(labelOf(site))! > 1 ? `${labelOf(site)} (${site.id})` : labelOf(site),
  }));
}

function useSiteSearch() {
  const sites = useProject((project) => project.network.sites);
  const data = useMemo(() => choicesOf(sites), [sites]);
  return {
    data,
    searchable: true,
    limit: 50,
    selectFirstOptionOnChange: true,
    nothingFoundMessage: "No such site",
  };
}

export function SiteSelect({
  label,
  value,
  onChange,
}: {
  label: string;
  value?: string;
  onChange(id: string): void;
}) {
  return (
    <Select {...useSiteSearch()} label={label} value={value ?? null} onChange={(id) => id && onChange(id)} />
  );
}

export function SitesSelect(props: { label: string; value: string[]; onChange(ids: string[]): void }) {
  return <MultiSelect {...useSiteSearch()} {...props} />;
}
