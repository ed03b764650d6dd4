import { Group, NativeSelect, NumberInput, Paper, Stack, Table, Tabs, Text } from "@mantine/core";
import { useState } from "react";
import { TABLE_KIND_LABELS, type TableCorrection, type TablePreview } from "../../model/import";
import { counted, TRAFFIC_UNIT_LABELS } from "../../model/units";
import { Choice } from "./Choice";
import classes from "./import.module.css";

const LENGTH_UNIT_LABELS = { km: "km", m: "metres", mi: "miles" };

interface TableProps {
  table: TablePreview;
  correction: TableCorrection;
  onChange(correction: TableCorrection): void;
}

function Reading({ table, correction, onChange }: TableProps) {
  return (
    <Group gap="xs" align="end">
      <Choice
        label="This table is"
        labels={TABLE_KIND_LABELS}
        value={correction.kind}
        found={table.kind}
        // Another kind of table has other fields.
        onChange={(kind) => onChange({ ...correction, kind, columns: undefined })}
      />
      <NumberInput
        label="Header row (0 for none)"
        w={150}
        placeholder={String(table.headerRow)}
        value={correction.headerRow ?? ""}
        allowNegative={false}
        allowDecimal={false}
        hideControls
        onChange={(row) => onChange({ ...correction, headerRow: typeof row === "number" ? row : undefined })}
      />
      {table.lengthUnit && (
        <Choice
          label="Length unit"
          labels={LENGTH_UNIT_LABELS}
          value={correction.lengthUnit}
          found={table.lengthUnit}
          onChange={(lengthUnit) => onChange({ ...correction, lengthUnit })}
        />
      )}
      {table.unit && (
        <Choice
          label="Traffic unit"
          labels={TRAFFIC_UNIT_LABELS}
          value={correction.unit}
          found={table.unit}
          onChange={(unit) => onChange({ ...correction, unit })}
        />
      )}
      <Text size="xs" c="dimmed" ml="auto">
        {table.rowCount > table.rows.length && `First ${table.rows.length} of `}
        {counted(table.rowCount, "row")}
      </Text>
    </Group>
  );
}

function FirstRows({ table, correction, onChange }: TableProps) {
  const fields = [
    { value: "attribute", label: "Keep as attribute" },
    { value: "ignore", label: "Leave out" },
    { group: "Field", items: table.fields },
  ];
  function map(key: string, field: string) {
    // The field moves here from any column that the planner gave it before.
    const isField = table.fields.some(({ value }) => value === field);
    const others = Object.entries(correction.columns ?? {}).filter(
      ([, other]) => !isField || other !== field,
    );
    onChange({ ...correction, columns: { ...Object.fromEntries(others), [key]: field } });
  }

  return (
    <Paper withBorder className={classes.rows} data-skipped={table.kind === "skip" || undefined} tabIndex={0}>
      <Table
        withColumnBorders
        verticalSpacing={2}
        horizontalSpacing={6}
        fz="xs"
        aria-label={`First rows of ${table.name}`}
      >
        <Table.Thead>
          <Table.Tr>
            <Table.Th className={classes.rowNumber}>{table.headerRow || ""}</Table.Th>
            {table.columns.map(({ key, heading, field }) => (
              <Table.Th key={key}>
                {heading}
                {table.fields.length > 0 && (
                  <NativeSelect
                    aria-label={`${heading} holds`}
                    className={classes.field}
                    data={fields}
                    value={correction.columns?.[key] ?? field}
                    onChange={(event) => map(key, event.currentTarget.value)}
                  />
                )}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {table.rows.map(({ number, cells }) => (
            <Table.Tr key={number}>
              <Table.Td className={classes.rowNumber}>{number}</Table.Td>
              {cells.map((cell, column) => (
                <Table.Td key={column}>{cell}</Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Paper>
  );
}

interface CorrectionsProps {
  tables: readonly TablePreview[];
  /** By table id. */
  corrections: Record<string, TableCorrection>;
  onChange(corrections: Record<string, TableCorrection>): void;
}

/** A tab for each table, showing how it was read and letting the planner change that. */
export function TableCorrections({ tables, corrections, onChange }: CorrectionsProps) {
  const likeliest =
    tables.find(({ incomplete }) => incomplete) ?? tables.find(({ kind }) => kind !== "skip") ?? tables[0];
  const [shownId, setShownId] = useState(likeliest.id);
  const table = tables.find(({ id }) => id === shownId) ?? likeliest;
  const props: TableProps = {
    table,
    correction: corrections[table.id] ?? {},
    onChange(correction) {
      setShownId(table.id);
      onChange({ ...corrections, [table.id]: correction });
    },
  };

  return (
    <Tabs value={table.id} onChange={(id) => setShownId(id ?? table.id)}>
      <Tabs.List aria-label="Tables">
        {tables.map(({ id, name, kind, incomplete }) => (
          <Tabs.Tab key={id} value={id} title={id}>
            {name}{" "}
            <Text span size="xs" c={incomplete ? "red" : "dimmed"}>
              {incomplete
                ? "lacks a column"
                : kind === "skip"
                  ? "skipped"
                  : TABLE_KIND_LABELS[kind].toLowerCase()}
            </Text>
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={table.id}>
        <Stack gap="xs" pt={6}>
          <Reading {...props} />
          <FirstRows {...props} />
        </Stack>
      </Tabs.Panel>
    </Tabs>
  );
}
