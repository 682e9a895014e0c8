# Every input, by id. A row's own `grade` overrides the file's.
# `citation` and `url` are optional. An address is the work's own or, where none is known, its archive's or a copy's.
# After changing a file on purpose, run `seasam sources --update` to pin it again.
sources:
  control_totals:
    file: control_totals.csv
    title: Output, jobs, value added and incomes of ten regions
    publisher: Seung and Miller (2022), NOAA Technical Memorandum NMFS-AFSC-444
    citation: Seung, C. K., and S. Miller. 2022. Regional economic analysis for fishery-dependent communities in Southwest Alaska. NOAA Technical Memorandum NMFS-AFSC-444.
    url: https://repository.library.noaa.gov
    table: Table 7
    year: 2014
    unit: millions of dollars; jobs
    grade: published
    sha256: "30d9dd84f7e3dc1b3c16de59e829dd76c796a6110a6686d0d9cff76c07d55be8"
  sector_map:
    file: sector_map.csv
    title: IMPLAN's and BEA's sectors summed to the model's
    publisher: Web appendices of the Kodiak Island Borough CGE study
    citation: Web Appendices A to D of a CGE study of Kodiak Island Borough. The authors and the date are unknown, as the document names neither.
    table: Table B.2, for the 536 scheme; the other columns follow it and are model-labelled
    year: 2014
    unit: codes
    grade: published
    sha256: "b290fa73349ac9d2229f87636f1595d82f649db3bb2bfe50dcd4d41ac0d060d5"
  elasticities:
    file: elasticities.csv
    title: Elasticities of substitution and transformation
    publisher: Web appendices of the Kodiak Island Borough CGE study, after de Melo and Tarr (1992) and Shoven and Whalley (1984)
    citation: Web Appendices A to D of a CGE study of Kodiak Island Borough. The authors and the date are unknown, as the document names neither.
    table: Table B.3
    year: 2014
    unit: ratio
    grade: published
    sha256: "bebd9038691a8c37eab7563267f5c8ecdec1af48a6bb0e796cfe928d098b3909"
  quota:
    file: quota.csv
    title: Quota prices and lease rates
    publisher: Web appendices of the Kodiak Island Borough CGE study
    citation: Web Appendices A to D of a CGE study of Kodiak Island Borough. The authors and the date are unknown, as the document names neither.
    table: Appendix C.1 and C.2
    year: 2012 and 2014
    unit: as each row's note says; rates are shares of ex-vessel revenue
    grade: published
    sha256: "cc47c74c97019921573fd8f0ed71ab9b7f56b7a818abe564714fb1001fd125c1"
  base_year:
    file: base_year.csv
    title: What the appendices state about Kodiak's base year
    publisher: Web appendices of the Kodiak Island Borough CGE study
    citation: Web Appendices A to D of a CGE study of Kodiak Island Borough. The authors and the date are unknown, as the document names neither.
    table: Appendix C.1 and Table B.3
    year: 2014
    unit: share; persons
    grade: published
    sha256: "8716a25d058e97837619e89fdd8ea600e10b342b9c9d120ca0057e89053058a8"
  national_use:
    file: national_use.csv
    title: National use table, summed to the model's sectors
    publisher: U.S. Bureau of Economic Analysis
    citation: U.S. Bureau of Economic Analysis. Input-Output Accounts Data.
    url: https://www.bea.gov/industry/input-output-accounts-data
    table: Input-Output Accounts, summary use table of 2014, split by the detail table of 2012
    year: 2014
    unit: millions of dollars
    grade: derived
    sha256: "7b7df64590382c4927f35abdef065e6426f84bb5dd624cf979eb8872d8af0338"
  national_income:
    file: national_income.csv
    title: National incomes, taxes and transfers
    publisher: U.S. Bureau of Economic Analysis
    citation: U.S. Bureau of Economic Analysis. National Income and Product Accounts.
    url: https://apps.bea.gov/national/Release/TXT/
    table: National Income and Product Accounts, November 2017 vintage
    year: 2014
    unit: millions of dollars
    grade: published
    sha256: "8aabe33d9446096213a66dd94d78207049de8ebe274559e7e903088a0b934c96"
  regional_industries:
    file: regional_industries.csv
    title: Value added and jobs by sector in six boroughs, four states and the nation
    publisher: U.S. Bureau of Economic Analysis; U.S. Census Bureau
    citation: U.S. Bureau of Economic Analysis. Regional Economic Accounts. U.S. Census Bureau. County Business Patterns.
    url: https://apps.bea.gov/regional/downloadzip.cfm
    table: SAGDP2N to SAGDP7N, CAGDP2 and CAEMP25N; County Business Patterns 2017
    year: 2014
    unit: millions of dollars; jobs
    grade: derived
    sha256: "bead0aeaf5358e61c6eb8d066222cd1fde80831ebe8e05cffd6715c4aa202fad"
  regional_income:
    file: regional_income.csv
    title: Personal income and population
    publisher: U.S. Bureau of Economic Analysis
    citation: U.S. Bureau of Economic Analysis. Regional Economic Accounts.
    url: https://apps.bea.gov/regional/downloadzip.cfm
    table: CAINC4
    year: 2014
    unit: millions of dollars; persons
    grade: published
    sha256: "27e1b9601e316236c3be7eae8a865d94c6a15ae944c937c1ce9b78b6d6b7c0df"
  household_classes:
    file: household_classes.csv
    title: Money income by household class and source
    publisher: U.S. Census Bureau; the survey as tabulated by the Wisconsin National Data Consortium
    citation: U.S. Census Bureau. Current Population Survey, as tabulated in WiNDC's build, and American Community Survey.
    url: https://github.com/uw-windc/windc_build
    table: Current Population Survey ASEC; American Community Survey 2010-2014, table S1901
    year: 2014
    unit: millions of dollars
    grade: derived
    sha256: "ea6332cfc1e6d2398fdf5d5ca0097ff21cbcd249e4ecbba9189e2e572900079f"
  gear_shares:
    file: gear_shares.csv
    title: Each class of vessel's share of a species' landings
    publisher: NOAA Alaska Fisheries Science Center, through AKFIN
    citation: NOAA Alaska Fisheries Science Center. Groundfish Economic SAFE reports, served by AKFIN.
    url: https://reports.psmfc.org/akfin/f?p=501:2001
    table: Economic SAFE reports GFSAFE002, GFSAFE007 and GFSAFE008
    year: 2014
    unit: share of ex-vessel value
    grade: derived
    sha256: "692d35c4026c702d6e1d91b9452071ddc5f6fbc042090fadc07583b40fcd5492"
  landing_prices:
    file: landing_prices.csv
    title: Alaska ex-vessel prices, for the pounds on stand-in tickets
    publisher: NOAA Fisheries
    citation: NOAA Fisheries. Fisheries One Stop Shop (FOSS), commercial landings.
    url: https://www.fisheries.noaa.gov/foss
    table: FOSS commercial landings
    year: 2014
    unit: dollars a pound
    grade: derived
    sha256: "9da21b61f35b2fdcde36b943405009104f9b6dc85184a7b80d43944d5901793f"
  fleet_costs:
    file: fleet_costs.csv
    title: Cost shares of West Coast vessel classes
    publisher: Leonard and Watson (2011), NOAA Technical Memorandum NMFS-NWFSC-111
    citation: Leonard, J., and P. Watson. 2011. Description of the input-output model for Pacific Coast fisheries. NOAA Technical Memorandum NMFS-NWFSC-111.
    url: https://github.com/allen-chen-noaa-gov/IOPAC_pub
    table: Table 11
    year: 2006
    unit: share of revenue
    grade: published
    sha256: "422fd2680222a3d2532f8b88186d1c7bcccc03c953de83cd0a42848d7780b240"
  plant_costs:
    file: plant_costs.csv
    title: Cost shares of West Coast processors
    publisher: NOAA Northwest Fisheries Science Center, Economic Data Collection
    citation: NOAA Northwest Fisheries Science Center. Fisheries Economics Explorer (FISHEyE), Performance Metrics.
    url: https://dataexplorer.northwestscience.fisheries.noaa.gov/fisheye/PerformanceMetrics/
    table: FISHEyE, processors, all production
    year: 2014
    unit: share of revenue
    grade: published
    sha256: "ba014881edc0bf0515a424ef9363fac900a48dd80a73bb614c54350a4c34dccd"
  margins:
    file: margins.csv
    title: Trade and transport margins on goods that the fishery buys
    publisher: U.S. Bureau of Economic Analysis
    citation: U.S. Bureau of Economic Analysis. Industry Underlying Estimates, margins.
    url: https://www.bea.gov/industry/industry-underlying-estimates
    table: Benchmark margins table
    year: 2012
    unit: share of the purchaser's price
    grade: derived
    sha256: "4c1c4ac6ef252b0f85f181297a4c3539c80859bdcfdb377cdac235fdb75681f9"
  residency:
    file: residency.csv
    title: Shares of fishery income that go to residents
    publisher: Alaska Department of Labor and Workforce Development; Seung and Miller (2022), NOAA Technical Memorandum NMFS-AFSC-444
    citation: Alaska Department of Labor and Workforce Development. Seafood processing workforce by year. Seung, C. K., and S. Miller. 2022. Regional economic analysis for fishery-dependent communities in Southwest Alaska. NOAA Technical Memorandum NMFS-AFSC-444.
    url: https://live.laborstats.alaska.gov/seafood-processing/workforce-by-year
    table: Seafood processing workforce by year; Table 8 and text
    year: 2006, 2014 and 2018
    unit: share
    grade: derived
    sha256: "df78e64f2699274090ae7a169d407840c7b30f1fba7ca0d2ab37ffde307a92da"
  assumptions:
    file: assumptions.csv
    title: What no source gives, each with its reason
    publisher: seasam
    table: none
    year: 2014
    unit: as each row's note says; otherwise a share
    grade: assumed
    sha256: "e0882976bba3290a755bf31e68e8c90a0935a8ecc8036fc73ed6d1074cd2f553"
  published_results:
    file: published_results.csv
    title: Every number and sign that the papers state, for the replication table
    publisher: Web appendices of the Kodiak Island Borough CGE study
    citation: Web Appendices A to D of a CGE study of Kodiak Island Borough. The authors and the date are unknown, as the document names neither.
    table: Appendices C and D
    year: 2014
    unit: as in the outputs that they are set beside
    grade: published
    sha256: "19d6468e775cf34ae995ccfe53a3d41219db53c1852a0dd2cf9cd00e1c44cc66"

  # The multi-regional SAMs and the impact model.
  trade:
    file: impacts/trade.csv
    title: Who supplies each region's commodities, labor and capital
    publisher: A gravity rule on the Census Bureau's Commodity Flow Survey and WiNDC's purchase coefficients; Seung and Miller (2022) for residence
    citation: Wisconsin National Data Consortium. Regional purchase coefficients of 2012, in WiNDC's build. U.S. Census Bureau. 2017 Commodity Flow Survey. Seung, C. K., and S. Miller. 2022. Regional economic analysis for fishery-dependent communities in Southwest Alaska. NOAA Technical Memorandum NMFS-AFSC-444.
    url: https://github.com/uw-windc/windc_build
    table: CFS 2017 public-use file; WiNDC rpc_comparison_2012; Table 8, fishery factor rows
    year: 2012 to 2017
    unit: share of the destination's purchases
    grade: assumed
    sha256: "b7d91fe799e3ae8d52cf5fcb3b486637803a908566d7ec936a5979b99ed5fbfd"
  at_sea_fleets:
    file: impacts/at_sea_fleets.csv
    title: The at-sea fleets and their shares of each species
    publisher: seasam
    citation: Seung, C. K., and S. Miller. 2022. Regional economic analysis for fishery-dependent communities in Southwest Alaska. NOAA Technical Memorandum NMFS-AFSC-444.
    url: https://repository.library.noaa.gov
    table: Industries from Table 6 of Seung and Miller (2022)
    year: 2014
    unit: share
    grade: assumed
    sha256: "e4d03fef439bea56924d0c5653483e47703ce301477a836651862b1b174fed2c"
  deflators:
    file: impacts/deflators.csv
    title: The implicit price deflator of US gross domestic product
    publisher: Bureau of Economic Analysis, through FRED
    citation: U.S. Bureau of Economic Analysis. Gross Domestic Product and Real Gross Domestic Product, from FRED, Federal Reserve Bank of St. Louis.
    url: https://fred.stlouisfed.org/series/GDPC1
    table: Series GDP over GDPC1, means of four quarters, as of June 2026
    year: 2014 to 2025
    unit: index, 2017 = 100
    grade: derived
    sha256: "6f2b3e67d491a07e60abd5046d6c8d571ccfcd1fe74664502b1415169ea5d2d9"
  angler_spending:
    file: impacts/angler_spending.csv
    title: The sectors that receive each kind of private anglers' spending, with retail and other margins
    publisher: U.S. Bureau of Economic Analysis
    citation: U.S. Bureau of Economic Analysis. Industry Underlying Estimates, margins.
    url: https://www.bea.gov/industry/industry-underlying-estimates
    table: Benchmark margins table, sales to households
    year: 2012
    unit: share of the purchaser's price
    grade: derived
    sha256: "38fb89196fb393c055a7d0c1b2db394d2c82aab7e84afb4d9196fdf4b03fbbe8"
  angler_trips:
    file: impacts/angler_trips.csv
    title: How private anglers' trip spending divides among its kinds
    publisher: seasam
    table: none
    year: any
    unit: share
    grade: assumed
    sha256: "1b440758d94f487ec05e77eea2027df888cb60699f445a03d7f25f3956e1582d"
  impact_ranges:
    file: impacts/ranges.csv
    title: How far each kind of impact may be off
    publisher: seasam
    table: none
    year: any
    unit: share of the effect, either way
    grade: assumed
    sha256: "8678bf50efaee6773871c18b4fa1548838dccf049c70c291fa6bc8466a265dba"
  example_shocks:
    file: impacts/example_shocks.csv
    title: A tenth less pollock landed and processed in Aleutians West
    publisher: Seung and Miller (2022), NOAA Technical Memorandum NMFS-AFSC-444
    citation: Seung, C. K., and S. Miller. 2022. Regional economic analysis for fishery-dependent communities in Southwest Alaska. NOAA Technical Memorandum NMFS-AFSC-444.
    url: https://repository.library.noaa.gov
    table: Example Scenario
    year: 2014
    unit: millions of dollars
    grade: published
    sha256: "10047c3822418cedf0c013daccf8f150abc1c2bf224f8dbee5c5951251137b50"
  published_impacts:
    file: impacts/published_impacts.csv
    title: The impacts of that example, with their signs restored
    publisher: Seung and Miller (2022), NOAA Technical Memorandum NMFS-AFSC-444
    citation: Seung, C. K., and S. Miller. 2022. Regional economic analysis for fishery-dependent communities in Southwest Alaska. NOAA Technical Memorandum NMFS-AFSC-444.
    url: https://repository.library.noaa.gov
    table: Table 8
    year: 2014
    unit: millions of dollars; jobs
    grade: published
    sha256: "88b8f6c2190ef4656676964ce1e75b9afbae00303bd8352c3d3064e4abf2fcb8"

  # The `uncertainty` target.
  export_demand:
    file: export_demand.csv
    title: The elasticity of outside demand for exports other than seafood
    publisher: seasam
    table: none
    year: any
    unit: elasticity
    grade: assumed
    sha256: "455c61aa24ea01a441de2b1387658e3192fe61b1f76d169c49231be068c02261"
  mobility:
    file: mobility.csv
    title: How readily trade, capital and people move between regions and years
    publisher: seasam
    table: none
    year: any
    unit: elasticities and shares
    grade: assumed
    sha256: "a4f0649adbb8af2de3c63b9ba51855933cd1fb18713cb3bdec84b195b2707ceb"
  uncertainty_ranges:
    file: uncertainty/ranges.csv
    title: The ranges over which uncertain inputs are drawn
    publisher: This project
    table: none
    year: any
    unit: a level, or a change from the input's own value
    grade: assumed
    sha256: "3806e22f1e50fc35690be5313c375afe223430df55b7e7294e6a5bac62145471"

  # The inputs of the `stocks` target. A series' `unit` starts with that of its catch, which labels the pictures.
  halibut_series:
    file: stocks/halibut.csv
    title: Coastwide removals of Pacific halibut, and the effort that the commercial catch rate implies
    publisher: International Pacific Halibut Commission, as entered by S. Martell in the iSCAM model's halibut input
    citation: International Pacific Halibut Commission's figures, in S. Martell's iSCAM, file fba/HALIBUT/DATA/Halibut2014.dat.
    url: https://github.com/smartell/iSCAM
    table: Removals by kind, and commercial weight per unit effort
    year: 1935 to 1982
    unit: million pounds; effort in thousand skates
    grade: derived
    sha256: "1d045a9b1667da7964473103acb7852fbc53e943ba74f5cd657d11b0f47d78cb"
  pollock_series:
    file: stocks/pollock.csv
    title: Catch of Gulf of Alaska pollock, with four surveys and the standard errors of their logarithms
    publisher: NOAA Alaska Fisheries Science Center
    citation: NOAA Alaska Fisheries Science Center. Gulf of Alaska pollock assessment of 2024, file data/2024/pk24_12.txt.
    url: https://github.com/afsc-assessments/GOApollock
    table: Input to the 2024 Gulf of Alaska pollock assessment
    year: 1970 to 2023
    unit: tonnes; the ADF&G trawl survey is a relative index
    grade: published
    sha256: "5c1fb8a3424c71c74843b9416d9c839d0ffd6ebbbd5502952ec2af6630e028dc"
  berck_johns:
    file: stocks/berck_johns.csv
    title: Estimates of the area 2 halibut stock, the model's parameters and the control problem
    publisher: Berck and Johns (1985), CUDARE Working Paper 348
    citation: Berck, P., and G. Johns. 1985. Policy Consequences of Better Stock Estimates in Pacific Halibut Fisheries. CUDARE Working Paper 348, University of California, Berkeley.
    url: http://ageconsearch.umn.edu
    table: Tables 1 to 3, and Values for Optimization
    year: 1936 to 1982
    unit: tonnes round weight, or as in the paper
    grade: published
    sha256: "74fcb45dcfa791617556227ea10e8e7bd9811cb7dc086b968bab059412f7af1b"
  berck_johns_results:
    file: stocks/berck_johns_results.csv
    title: What the halibut paper states, for the replication table
    publisher: Berck and Johns (1985), CUDARE Working Paper 348
    citation: Berck, P., and G. Johns. 1985. Policy Consequences of Better Stock Estimates in Pacific Halibut Fisheries. CUDARE Working Paper 348, University of California, Berkeley.
    url: http://ageconsearch.umn.edu
    table: Table 1, and the sections on the optimal quota and the value of information
    year: 1936 to 1982
    unit: as in the paper
    grade: published
    sha256: "46442a2d5481dc17769b016d4792cf4dbe073a9d19d95a6e7f00845ac4aedfff"

  # The inputs of the global model. scripts/extract_world.py cuts most of them from larger public files.
  world_parameters:
    file: world/parameters.csv
    title: Elasticities, the discount factor and starting stock ratios
    publisher: 'Kang (2025), Global Fisheries: Quantifying the Externalities from Open Access'
    citation: 'Kang, E. 2025. Global Fisheries: Quantifying the Externalities from Open Access. Manuscript of November 18, 2025.'
    table: Tables 4 and 6
    year: 2018
    unit: ratio
    grade: published
    sha256: "92081242865833935812106d8b52a40bfe666686bc74732b509a53e088b81889"
  world_members:
    file: world/members.csv
    title: The countries in each of the model's 30, by ISO and UN code
    publisher: 'Kang (2025), Global Fisheries: Quantifying the Externalities from Open Access; codes and continents from FAO'
    citation: 'Kang, E. 2025. Global Fisheries: Quantifying the Externalities from Open Access. Manuscript of November 18, 2025.'
    table: Table A.1
    year: 2018
    unit: codes
    grade: derived
    sha256: "d0e69ec966069801cbaa699122b0c7b6122da841685776b2c80e7a295a5743a4"
  world_areas:
    file: world/areas.csv
    title: FAO's fishing areas, each with its high seas and the countries whose coasts it washes
    publisher: 'seasam, after Kang (2025), Global Fisheries: Quantifying the Externalities from Open Access'
    citation: 'Kang, E. 2025. Global Fisheries: Quantifying the Externalities from Open Access. Manuscript of November 18, 2025.'
    table: Table A.2
    year: 2018
    unit: codes
    grade: assumed
    sha256: "b0e45040f6eae64874c44f0e619bcec475b4cca44a7a1758b72732b6a0652c64"
  world_species:
    file: world/species.csv
    title: The model's species, each with its ISSCAAP groups, food balance groups, range and resilience
    publisher: 'seasam, after Kang (2025), Global Fisheries: Quantifying the Externalities from Open Access'
    citation: 'Kang, E. 2025. Global Fisheries: Quantifying the Externalities from Open Access. Manuscript of November 18, 2025.'
    table: Table A.3
    year: 2018
    unit: codes
    grade: assumed
    sha256: "8fde10e13d3f077704f1502f06c64a6b9d57ec7c1b68880e9ca34944ca01aa38"
  world_isscaap:
    file: world/isscaap.csv
    title: The names of the ISSCAAP groups
    publisher: FAO
    citation: FAO. ISSCAAP groups, as issued with Global Capture Production 2020.1.0.
    url: https://www.fao.org/fishery/en/collection/capture
    table: ISSCAAP
    year: 2020
    unit: codes
    grade: published
    sha256: "426330eb065978c4ff4e5bd55a733ec6727fd26f36be7bca70d9871fa5bef392"
  world_stocks:
    file: world/stocks.csv
    title: World capacity and stock by species
    publisher: 'Kang (2025), Global Fisheries: Quantifying the Externalities from Open Access'
    citation: 'Kang, E. 2025. Global Fisheries: Quantifying the Externalities from Open Access. Manuscript of November 18, 2025.'
    table: Table B.4
    year: 1980 and 2018
    unit: millions of tonnes
    grade: published
    sha256: "b56fac59ed6a1a871eb615b7fa656200ee52f55bf3d5fedd6b9413967d383c3c"
  world_fuel_subsidies:
    file: world/fuel_subsidies.csv
    title: Fuel subsidies by country
    publisher: 'Kang (2025), Global Fisheries: Quantifying the Externalities from Open Access, after Sumaila et al. (2019)'
    citation: 'Kang, E. 2025. Global Fisheries: Quantifying the Externalities from Open Access. Manuscript of November 18, 2025.'
    table: Table B.5
    year: 2003 and 2018
    unit: millions of dollars
    grade: published
    sha256: "441fc9d935e6bd9ba7a3e1ff28118a42e58adaeb5119445e6e061e00dcd7c9d2"
  world_catch:
    file: world/catch.csv
    title: Marine catch, as totals by two of country, FAO area and species
    publisher: FAO (2025), Global Capture Production (CC BY-NC-SA 4.0)
    citation: FAO. 2025. Global Capture Production. As in the R package fishstat 2025.1.0.0.
    url: https://www.fao.org/fishery/en/collection/capture
    table: Capture quantities
    year: 2018
    unit: thousands of tonnes
    grade: derived
    sha256: "ef5befdb699fff493282d3a0e7bfcdfd723d2191a61f296c992a223753ee0066"
  world_catch_history:
    file: world/catch_history.csv
    title: World marine catch by species
    publisher: FAO (2025), Global Capture Production (CC BY-NC-SA 4.0)
    citation: FAO. 2025. Global Capture Production. As in the R package fishstat 2025.1.0.0.
    url: https://www.fao.org/fishery/en/collection/capture
    table: Capture quantities
    year: 1980 to 2018
    unit: thousands of tonnes
    grade: derived
    sha256: "f999dff22abaf76a3f81c01a6d5a43f5997a655ff06ede55090ae81c9342e648"
  world_prices:
    file: world/prices.csv
    title: World ex-vessel prices by species, weighted by catch
    publisher: Melnychuk, Clavelle, Owashi and Strauss (2017), ICES Journal of Marine Science 74
    citation: 'Melnychuk, M. C., T. Clavelle, B. Owashi and K. Strauss. 2017. Reconstruction of global ex-vessel prices of fished species. ICES Journal of Marine Science 74: 121-133.'
    url: https://doi.org/10.1093/icesjms/fsw169
    table: Table S6
    year: 2012
    unit: dollars a tonne
    grade: derived
    sha256: "9ec4756d980633c356bbb8b220b3a45bacf377e376625d8c1647fa1c17be0b4b"
  world_high_seas_effort:
    file: world/high_seas_effort.csv
    title: Tracked fishing on the high seas by flag and FAO area
    publisher: Global Fishing Watch, summed by emLab, UC Santa Barbara (CC BY 4.0)
    citation: Global Fishing Watch's fishing effort by year, flag and zone, as summed in emLab's SubsidyExplorer.
    url: https://github.com/emlab-ucsb/SubsidyExplorer
    table: SubsidyExplorer, totals by year, flag and zone
    year: 2018
    unit: megawatt-hours
    grade: derived
    sha256: "12c1e0b576158cbac94444755968b93f92279437c56b113d1aa2d07e9248900c"
  world_eez_effort:
    file: world/eez_effort.csv
    title: Tracked fishing in EEZs by flag, FAO area and the owner of the zone
    publisher: Global Fishing Watch, summed by emLab, UC Santa Barbara (CC BY 4.0)
    citation: Global Fishing Watch's fishing effort by year, flag and zone, as summed in emLab's SubsidyExplorer.
    url: https://github.com/emlab-ucsb/SubsidyExplorer
    table: SubsidyExplorer, totals by year, flag and zone
    year: 2018
    unit: megawatt-hours
    grade: derived
    sha256: "4e3ccc4fe8db3a3e780b82e8d742b2d0bbb0cc8dbd4dda2b44c6de38576c1238"
  world_oceanic_catch:
    file: world/oceanic_catch.csv
    title: The catch of species that live beyond the shelf (a model-labelled list), as two-way totals
    publisher: FAO (2025), Global Capture Production (CC BY-NC-SA 4.0)
    citation: FAO. 2025. Global Capture Production. As in the R package fishstat 2025.1.0.0.
    url: https://www.fao.org/fishery/en/collection/capture
    table: Capture quantities
    year: 2018
    unit: thousands of tonnes
    grade: assumed
    sha256: "d80c6cddeca580cc46d5f6b734ef62651cf7437f6ce68f71302011c4d18083b1"
  world_relative_prices:
    file: world/relative_prices.csv
    title: The price of each country's mix of a species, over the world's, weighted by FAO's catch
    publisher: Melnychuk, Clavelle, Owashi and Strauss (2017), ICES Journal of Marine Science 74
    citation: 'Melnychuk, M. C., T. Clavelle, B. Owashi and K. Strauss. 2017. Reconstruction of global ex-vessel prices of fished species. ICES Journal of Marine Science 74: 121-133.'
    url: https://doi.org/10.1093/icesjms/fsw169
    table: Tables S3 and S6
    year: 2012
    unit: ratio
    grade: derived
    sha256: "60a9fa8ae36d7abfb6f940f6b3aab589356bcc1e6c924af7e1d2548147626928"
  world_stock_status:
    file: world/stock_status.csv
    title: B/Bmsy, and MSY over the catch, by FAO area and species
    publisher: Costello et al. (2016), PNAS, as kept by emLab, UC Santa Barbara (CC BY 4.0)
    citation: Costello, C., D. Ovando, T. Clavelle, C. K. Strauss and others. 2016. Global fishery prospects under contrasting management regimes. PNAS.
    url: https://doi.org/10.1073/pnas.1520420113
    table: SubsidyExplorer, projection data
    year: 2012
    unit: ratio
    grade: derived
    sha256: "dd84620b08031287500bd20b7f96f1af477f087f4ef241255c0f14079770a1c3"
  world_observed_trade:
    file: world/observed_trade.csv
    title: Trade in shrimps and prawns between the model's countries, farmed and wild
    publisher: CEPII, BACI, with the country codes of the ARTIS project
    citation: CEPII. BACI, as standardized in the ARTIS model's demonstration inputs.
    url: https://www.cepii.fr/CEPII/en/bdd_modele/bdd_modele_item.asp?id=37
    table: HS 2012 codes 030616, 030617, 030626, 030627, 160521 and 160529
    year: 2018
    unit: millions of dollars
    grade: derived
    sha256: "b70d5a7404ad9a89c7f6f44799bc5a7028b2ba869f1297536c66ba5e02310583"
  world_food_balance:
    file: world/food_balance.csv
    title: Production, exports and imports of aquatic food
    publisher: FAO, Consumption of Aquatic Products (CC BY 4.0)
    citation: FAO. Consumption of Aquatic Products, as in the application fishstat_fbs_viz.
    url: https://github.com/pamdx/fishstat_fbs_viz
    table: Food balance sheets
    year: 2018
    unit: thousands of tonnes
    grade: derived
    sha256: "b9494b1902ef7db568c022e3f83270e96941525f24afc03a4806d3b7453cdfa9"
  world_distances:
    file: world/distances.csv
    title: Distances between the model's countries, weighted by their members' GDP
    publisher: CEPII, GeoDist
    citation: CEPII. GeoDist, as in the R package cepiigeodist.
    url: http://www.cepii.fr/CEPII/en/bdd_modele/bdd_modele_item.asp?id=6
    table: dist_cepii
    year: 2018
    unit: kilometers
    grade: derived
    sha256: "7b4634f50cb53cc81eef687b75bfb0c54cc4279e6e45e9f867cdc5c31a521b2d"
  world_economies:
    file: world/economies.csv
    title: GDP and employment
    publisher: World Bank; Penn World Table 10.01 (CC BY) for employment and where the World Bank has no GDP
    citation: Penn World Table version 10.01. 2023. DataverseNL. World Bank. GDP in current US dollars.
    url: https://doi.org/10.34894/QT5BCC
    table: GDP in current dollars; persons engaged
    year: 2018
    unit: millions of dollars; persons
    grade: derived
    sha256: "f57fd9ba3c440f4c813e2688bc940facf8b62e6650c68982d55fad19fd0c08be"
  world_published_results:
    file: world/published_results.csv
    title: The results of the global model's paper, for the replication table
    publisher: 'Kang (2025), Global Fisheries: Quantifying the Externalities from Open Access'
    citation: 'Kang, E. 2025. Global Fisheries: Quantifying the Externalities from Open Access. Manuscript of November 18, 2025.'
    table: Tables 5 and 6
    year: 2018
    unit: ratio; percent
    grade: published
    sha256: "18603b7c15ecac545f10a2fa7230b9e97049ae136aef6309a792ea5f327ad27d"
