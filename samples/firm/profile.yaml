# A firm's profile. Each job names it with  firm: {file: firm/profile.yaml}
name: Example Engineers
permit: "0000000"
logo: logo.png
colour: "#0b5345"
paper: a4
notes:
  - These calculations are for the client and the project named on the cover, and are to be read with the drawings.
  - Tell the engineer of any difference between the work as built and what is assumed here.
templates: templates
