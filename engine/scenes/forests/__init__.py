"""What the lessons on rotations share: stages that narrate and draw one real forest each."""
