import { EXPORT_FORMAT_IDS, EXPORT_FORMATS, type ExportFormat } from "../../model/export-formats";
import { attempt } from "../app/bridge";
import { showSaved } from "../app/notices";
import { openDialog } from "../ui/dialogs";
import { ListButton } from "../ui/ListButton";

export async function saveCopy(): Promise<void> {
  showSaved(await attempt("Could not save a copy", "project.saveCopy", {}));
}

export async function exportNetwork(): Promise<void> {
  const format = await openDialog<ExportFormat>("Export the network", (close) =>
    EXPORT_FORMAT_IDS.map((id) => (
      <ListButton
        key={id}
        label={<b>{EXPORT_FORMATS[id].label}</b>}
        description={EXPORT_FORMATS[id].help}
        detail={`.${EXPORT_FORMATS[id].extension}`}
        onClick={() => close(id)}
      />
    )),
  );
  if (format) showSaved(await attempt("Could not export the network", "network.export", { format }));
}
