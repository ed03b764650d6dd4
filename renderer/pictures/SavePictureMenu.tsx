import { ActionIcon, Menu, type ActionIconProps } from "@mantine/core";
import { IconPhotoDown } from "@tabler/icons-react";
import type { Picture } from "../../drawing/svg";
import { savePicture, type PictureFormat } from "./save";

interface SavePictureMenuProps extends ActionIconProps {
  label: string;
  /** Suggested for the file. */
  name: string;
  draw(): Promise<Picture | undefined> | Picture | undefined;
}

export function SavePictureMenu({ label, name, draw, ...button }: SavePictureMenuProps) {
  async function save(format: PictureFormat) {
    const picture = await draw();
    if (picture) await savePicture(name, format, picture);
  }

  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" size={22} aria-label={label} title={label} {...button}>
          <IconPhotoDown size={16} stroke={1.8} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => save("png")}>Save as PNG…</Menu.Item>
        <Menu.Item onClick={() => save("svg")}>Save as SVG…</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
