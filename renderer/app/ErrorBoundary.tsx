import { Button } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { Component, type ReactNode } from "react";
import { Empty } from "../ui/Empty";

/** Keeps a fault in one pane from blanking the window. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <Empty
        icon={IconAlertTriangle}
        title="This part of the window could not be drawn"
        advice={`The project file is unharmed. The cause: ${this.state.error.message}`}
      >
        <Button variant="default" onClick={() => this.setState({ error: undefined })}>
          Try again
        </Button>
      </Empty>
    );
  }
}
