import { Text } from "@mantine/core";
import { Spotlight } from "@mantine/spotlight";
import { IconSearch } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { ITEM_NOUNS } from "../../model/integrity";
import { select } from "../selection/store";
import { capitalised } from "../ui/format";
import { useShownNetwork } from "../workspace/shown";
import { searchNetwork } from "./search-network";

export function Search() {
  const network = useShownNetwork();
  const [query, setQuery] = useState("");
  const matches = useMemo(() => searchNetwork(network, query), [network, query]);
  return (
    <Spotlight.Root query={query} onQueryChange={setQuery} shortcut="mod + K" scrollable={matches.length > 8}>
      <Spotlight.Search
        aria-label="Search"
        placeholder="A name, an id, or both ends"
        leftSection={<IconSearch size={18} />}
      />
      <Spotlight.ActionsList>
        {matches.map(({ collection, id, label }) => (
          <Spotlight.Action
            key={`${collection} ${id}`}
            label={label}
            rightSection={
              <Text size="xs">
                {capitalised(ITEM_NOUNS[collection])} {id}
              </Text>
            }
            onClick={() => select({ [collection]: [id] })}
          />
        ))}
        {query.trim() !== "" && matches.length === 0 && (
          <Spotlight.Empty>Nothing has that name.</Spotlight.Empty>
        )}
      </Spotlight.ActionsList>
    </Spotlight.Root>
  );
}
